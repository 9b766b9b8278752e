package org.plumecast.inversion.internal.observation;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a column holds, with the names that it goes by in EQuIS, GeoTracker's EDF, the Water Quality Portal, GWSDAT
 * and people's own tables. Where a file has two for one role, the earlier name is preferred. The names before the
 * slash are so general that a file with two of them leaves no way to choose.
 */
public enum ColumnRole {
    OUTPUT("output outputs well location / sysloccode fieldptname locid monitoringlocationidentifier"
            + " locationidentifier monitoringlocationid wellname wellid wellno wellnumber monitoringwell locationid"
            + " locationcode locationname locname monitoringlocationname samplelocation samplepoint station stationid"
            + " stationname borehole boreholeid"),
    TIME("time times date datetime timestamp sampledate / sampledatetime logdate activitystartdate"
            + " activitystartdatetime datesampled sampleddate samplingdate collectiondate datecollected"
            + " samplecollectiondate collected sampled measurementdate datemeasured gwmeasdate gaugingdate"),
    CLOCK("/ sampletime logtime activitystarttimetime activitystarttime timesampled collectiontime timecollected"
            + " measurementtime timeofday"),
    VALUE("value values result observed / reportresultvalue resultvalue resultnumeric resulttext reportresulttext"
            + " parval resultmeasurevalue resultmeasure results concentration conc"),
    SD("sd sigma std stdev stddev standarddeviation error uncertainty /"),
    UNIT("unit units / resultunit resultunits resultmeasuremeasureunitcode resultmeasureunit uom unitofmeasure"
            + " unitsofmeasure"),
    DETECTION_LIMIT("/ reportinglimit rl reportingdetectionlimit repdl reportlimit rdl mrl reportresultlimit"
            + " detectionlimit detectionquantitationlimitmeasuremeasurevalue detectionlimitmeasurea"
            + " detectionlimitmeasureb quantitationlimit pql loq eql lor dl lod mdl methoddetectionlimit labdl"),
    LIMIT_UNIT("/ detectionlimitunit detectionlimitunits detectionquantitationlimitmeasuremeasureunitcode limitunit"
            + " limitunits reportinglimitunit reportinglimitunits rlunit rlunits mdlunit mdlunits"),
    ANALYTE("/ analyte compound chemical constituent parameter chemicalname parlabel characteristicname"
            + " resultcharacteristic analytename parametername compoundname constituentname chemname determinand"
            + " contaminant casrn cas casno casnumber resultcasnumber"),
    QUALIFIER("/ qualifier qualifiers qual flag flags q labqualifier labqualifiers labqual labflag labflags"
            + " validatorqualifier validatorqualifiers validationqualifier interpretedqualifier interpretedqualifiers"
            + " finalqualifier dataqualifier resultqualifier parvq measurequalifiercode resultmeasurequalifiercode"
            + " resultmeasurequalifier prefix"),
    DETECTED("/ detectflag detected detect hit detection resultdetectionconditiontext resultresultdetectioncondition"
            + " resultdetectioncondition"),
    NOT_DETECTED("/ nondetect nondetects nondetectflag notdetected nd ndflag censored"),
    SAMPLE_TYPE("/ sampletypecode sampletype qccode qctype activitytypecode activitytype"),
    SAMPLE_ID("/ syssamplecode sampid sampleid samplename fieldsampleid clientsampleid samplecode"),
    MATRIX("/ matrix matrixcode samplematrixcode samplematrix labmatrixcode activitymedianame activitymedia"),
    HEAD("/"),
    HEAD_UNIT("/ elevunit elevationunit elevationunits headunit depthunit"),
    REPORTABLE("/ reportableresult reportable"),
    RESULT_TYPE("/ resulttypecode resulttype resultstatusidentifier resultmeasurestatusidentifier pvccode"),
    ORGANIZATION("/ organizationidentifier orgidentifier");

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Map<String, ColumnRole> BY_NAME = new HashMap<>();

    static {
        for (ColumnRole role : values()) {
            role.names.stream().filter(name -> !name.equals("/")).forEach(name -> BY_NAME.put(name, role));
        }
    }

    private final List<String> names;

    ColumnRole(String names) {
        this.names = List.of(names.split(" "));
    }

    /** A name without its letter case, spaces and punctuation. */
    static String plain(String name) {
        return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    static @Nullable ColumnRole named(String name) {
        return BY_NAME.get(plain(name));
    }

    /** Its key under {@code columns} in a study. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** That key, and the other words that a study may use for it. */
    public List<String> keys() {
        return switch (this) {
            case OUTPUT -> List.of(key(), "well", "location");
            case TIME -> List.of(key(), "date");
            case VALUE -> List.of(key(), "result");
            case UNIT -> List.of(key(), "units");
            case DETECTION_LIMIT -> List.of(key(), "reporting_limit");
            case QUALIFIER -> List.of(key(), "flag");
            default -> List.of(key());
        };
    }

    int preference(String name) {
        return names.indexOf(plain(name));
    }

    boolean isGeneral(String name) {
        return preference(name) >= 0 && preference(name) < names.indexOf("/");
    }

    /** Whether every column of this role is read, and not only the preferred one. */
    boolean takesSeveral() {
        return switch (this) {
            case TIME, CLOCK, VALUE, SD, UNIT, LIMIT_UNIT, HEAD, HEAD_UNIT -> false;
            default -> true;
        };
    }
}
