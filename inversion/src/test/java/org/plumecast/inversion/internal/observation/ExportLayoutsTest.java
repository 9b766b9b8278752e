package org.plumecast.inversion.internal.observation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.plumecast.inversion.internal.observation.WellStudy.setAside;
import static org.plumecast.inversion.internal.observation.WellStudy.values;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Synthetic rows under the columns of each program's export. 15 April 2019 is day 104. */
class ExportLayoutsTest {
    private static final String DUPLICATE = "a field duplicate, whose own sample is used";
    private static final String CONTROL = "a blank or another quality-control sample";
    private static final String WITHHELD = "not the laboratory's reportable result";

    private WellStudy study;

    @BeforeEach
    void open(@TempDir Path folder) {
        study = new WellStudy(folder);
    }

    @Test
    void equis() {
        Observations read = study.read("""
                #sys_loc_code,sys_sample_code,sample_type_code,sample_matrix_code,sample_date,cas_rn,chemical_name,\
                result_value,result_unit,detect_flag,lab_qualifiers,validator_qualifiers,reportable_result,\
                result_type_code,method_detection_limit,reporting_detection_limit,detection_limit_unit,fraction,depth_unit
                #Text(20),Text(40),Text(3),Text(3),DateTime,Text(15),Text(75),Numeric,Text(15)
                MW-1,A,N,WG,4/15/2019 6:00,71-43-2,Benzene,2.7,mg/l,Y,D,,Yes,TRG,10,50,ug/l,N,ft
                MW-1,A,N,WG,4/15/2019 6:00,71-43-2,Benzene,2.1,mg/l,Y,E,,No,TRG,1,5,ug/l,N,ft
                MW-1,B,FD,WG,4/15/2019 8:00,71-43-2,Benzene,2500,ug/l,Y,D,,Yes,TRG,10,50,ug/l,N,ft
                MW-1,A,N,WG,4/15/2019 6:00,108-88-3,Toluene,310,ug/l,Y,ZZ,,Yes,TRG,10,50,ug/l,N,ft
                MW-1,C,MS,WG,4/15/2019 6:00,71-43-2,Benzene,3100,ug/l,Y,,,Yes,SC,10,50,ug/l,N,ft
                ,D,TB,WQ,4/15/2019 6:00,71-43-2,Benzene,,ug/l,N,U,,Yes,TRG,0.1,0.5,ug/l,N,ft
                MW-2,E,N,WG,4/15/2019 12:00,71-43-2,Benzene,,mg/l,N,,,Yes,TRG,1,5,ug/l,N,ft
                MW-2,F,N,SO,4/16/2019 12:00,71-43-2,Benzene,40,ug/kg,Y,,,Yes,TRG,1,5,ug/kg,N,ft
                MW-2,G,N,WG,4/17/2019 12:00,71-43-2,Benzol,8,ug/l,Y,B,U,Yes,TRG,1,5,ug/l,N,ft
                MW-2,H,N,WG,4/18/2019 12:00,71-43-2,Benzene,8,ug/l,Y,,R,Yes,TRG,1,5,ug/l,N,ft
                """);
        assertEquals(List.of("MW-1 104.25 2700", "MW-2 104.5 <5", "MW-2 106.5 <8"), values(read));
        assertEquals(
                Map.of(
                        "a comment, or the header again",
                        List.of(2),
                        WITHHELD,
                        List.of(4),
                        DUPLICATE,
                        List.of(5),
                        "another analyte",
                        List.of(6),
                        CONTROL,
                        List.of(7, 8),
                        "a sample of another medium",
                        List.of(10),
                        "rejected by its qualifier",
                        List.of(12)),
                setAside(read));
    }

    @Test
    void equisReportsHaveTheirOwnUnit() {
        assertEquals(List.of("MW-1 104 2700", "MW-2 104 <5"), values(study.read("""
                SYS_LOC_CODE,SAMPLE_DATE,CHEMICAL_NAME,RESULT_NUMERIC,RESULT_UNIT,DETECT_FLAG,REPORT_RESULT_TEXT,\
                REPORT_RESULT_VALUE,REPORT_RESULT_UNIT,REPORT_RESULT_LIMIT
                MW-1,4/15/2019,Benzene,2700,ug/l,Y,2.7,2.7,mg/l,0.05
                MW-2,4/15/2019,Benzene,,ug/l,N,< 0.005,0.0025,mg/l,0.005
                """)));
    }

    @Test
    void aStatedTypeOverrulesASamplesName() {
        Observations read = study.read("""
                sys_loc_code,sys_sample_code,sample_type_code,sample_date,result_value
                MW-1,FB-MW-1 (MS/MSD),N,4/15/2019,3
                ,DUP-1,FD,4/15/2019,4
                MW-2,MW-2 MS,,4/15/2019,25
                """);
        assertEquals(List.of("MW-1 104 3"), values(read));
        assertEquals(Map.of("a field duplicate that names no well", List.of(3), CONTROL, List.of(4)), setAside(read));
    }

    @Test
    void equisWaterLevels() {
        Observations read = study.read("""
                sys_loc_code,measurement_date,water_level_depth,water_level_elev,corrected_elev,depth_unit
                MW-1,4/15/2019,12.5,99,100,ft
                MW-2,4/15/2019,11,,,ft
                """);
        assertEquals(List.of("MW-1 head 104 30.48"), values(read));
    }

    @Test
    void geoTracker() {
        Observations read = study.read("""
                GLOBAL_ID,FIELD_PT_NAME,LOGDATE,LOGTIME,SAMPID,MATRIX,QCCODE,BASIS,PVCCODE,PARLABEL,PARVAL,PARVQ,LABDL,\
                REPDL,REPDLVQ,UNITS,RLNOTE
                T06,MW-1,20190415,600,MW-1,W,CS,N,PR,BZ,2700,=,10,50,PQL,UG/L,DX
                T06,MW-1,20190415,0615,MW-1 DUP,W,CS,N,PR,BZ,2500,=,10,50,PQL,UG/L,
                T06,MW-1,20190415,0600,MW-1,W,CS,N,2C,BZ,2600,=,10,50,PQL,UG/L,
                T06,MW-2,20190415,1200,MW-2,W,CS,U,PR,BZ,0,ND,0.2,5,PQL,UG/L,
                T06,MW-2,20190415,1200,MW-2,W,CS,N,PR,BZME,7,=,0.2,5,PQL,UG/L,
                T06,MW-2,20190415,1200,MW-2,W,CS,N,PR,BR4FBZ,98,SU,0,0,NA,PERCENT,
                T06,MW-2,20190416,1200,MW-2,W,CS,N,PR,BZ,0.5,<,0,0,NA,UG/L,
                T06,QCTB,20190415,0000,TRIP BLANK,W,CS,N,PR,BZ,0,ND,0.2,5,PQL,UG/L,
                T06,MW-2,20190415,1200,,W,MS1,N,PR,BZ,21,=,0.2,5,PQL,UG/L,
                """.replace(',', '\t'));
        assertEquals(List.of("MW-1 104.25 2700", "MW-2 104.5 <5", "MW-2 105.5 <0.5"), values(read));
        assertEquals(
                Map.of(
                        DUPLICATE,
                        List.of(3),
                        WITHHELD,
                        List.of(4),
                        "another analyte",
                        List.of(6, 7),
                        CONTROL,
                        List.of(9, 10)),
                setAside(read));
    }

    @Test
    void waterQualityPortal() {
        Observations read = study.read("""
                OrganizationIdentifier,ActivityTypeCode,ActivityMediaName,ActivityStartDate,ActivityStartTime/Time,\
                ActivityDepthHeightMeasure/MeasureUnitCode,MonitoringLocationIdentifier,ResultDetectionConditionText,\
                CharacteristicName,ResultMeasureValue,ResultMeasure/MeasureUnitCode,MeasureQualifierCode,\
                ResultStatusIdentifier,DetectionQuantitationLimitTypeName,DetectionQuantitationLimitMeasure/MeasureValue,\
                DetectionQuantitationLimitMeasure/MeasureUnitCode
                ORG,Sample-Routine,Water,2019-04-15,06:00:00,ft,ORG-MW-1,,Benzene,2.7,mg/l,,Final,,,
                ORG,Quality Control Sample-Field Replicate,Water,2019-04-15,06:05:00,ft,ORG-MW-1,,Benzene,2.5,mg/l,,Final,,,
                ORG,Quality Control Sample-Field Blank,Water,2019-04-15,,,ORG-MW-1,Not Detected,Benzene,,,,Final,,1,ug/l
                ORG,Sample-Routine,Water,2019-04-15,,,ORG-MW-2,Not Detected,Benzene,,,,Final,Method Detection Level,5,ug/l
                ORG,Sample-Routine,Water,2019-04-16,,,ORG-MW-2,Detected Not Quantified,Benzene,,,,Final,,5,ug/l
                ORG,Sample-Routine,Water,2019-04-17,,,ORG-MW-2,Present Above Quantification Limit,Benzene,,,,Final,,90,ug/l
                ORG,Sample-Routine,Water,2019-04-18,,,ORG-MW-2,,Benzene,9,ug/l,,Rejected,,,
                ORG,Field Msr/Obs,Water,2019-04-15,,,ORG-MW-2,,"Depth to water level below land surface",12,ft,,Final,,,
                ORG,Field Msr/Obs,Water,2019-04-15,,,ORG-MW-2,,"Groundwater level above NAVD 1988, feet",100,ft,,Final,,,
                """);
        assertEquals(List.of("MW-1 104.25 2700", "MW-2 104 <5", "MW-2 head 104 30.48"), values(read));
        assertEquals(
                Map.of(
                        DUPLICATE,
                        List.of(3),
                        CONTROL,
                        List.of(4),
                        "detected, but not quantified",
                        List.of(6),
                        "above the method's range",
                        List.of(7),
                        WITHHELD,
                        List.of(8),
                        "a depth to water, which is not a head",
                        List.of(9)),
                setAside(read));
    }

    @Test
    void waterQualityPortalInItsThirdVersion() {
        assertEquals(List.of("MW-1 104 2700", "MW-2 104 <5"), values(study.read("""
                Location_Identifier,Location_Name,Activity_StartDate,Result_ResultDetectionCondition,Result_Characteristic,\
                Result_Measure,Result_MeasureUnit,DetectionLimit_TypeA,DetectionLimit_MeasureA,DetectionLimit_MeasureUnitA,\
                DetectionLimit_TypeB,DetectionLimit_MeasureB,DetectionLimit_MeasureUnitB
                USGS-1,MW-1,2019-04-15,,Benzene,2700,ug/L,,,,,,
                USGS-2,MW-2,2019-04-15,Not Detected,Benzene,,,Upper Quantitation Limit,900,ug/L,Censoring level,0.005,mg/L
                """)));
    }

    @Test
    void aLimitWithNoUnitHasThatOfTheAnalytesOtherRows() {
        String text = """
                MonitoringLocationIdentifier,ActivityStartDate,CharacteristicName,ResultDetectionConditionText,\
                ResultMeasureValue,ResultMeasure/MeasureUnitCode,DetectionQuantitationLimitMeasure/MeasureValue
                MW-1,2019-04-15,Benzene,,2.7,mg/l,0.05
                MW-2,2019-04-15,Benzene,Not Detected,,,0.005
                """;
        assertEquals(List.of("MW-1 104 2700", "MW-2 104 <5"), values(study.read(text)));
        WellStudy.assertRefused(
                () -> study.read(text + "MW-2,2019-05-15,Benzene,,7,ug/l,5"), "csv:3: MW-2: this row has no unit");
    }

    @Test
    void gwsdatWithItsTitlesAndCoordinates() {
        Observations read = study.read("""
                GWSDAT (GroundWater Spatio-Temporal Data Analysis Tool),,,,,,,,,
                Historical Monitoring Data,,,,,,,Well Coordinates,,
                WellName,Constituent,SampleDate,Result,Units,Flags,,WellName,XCoord,YCoord
                MW-1,BENZENE,43570,78,ug/l,,,MW-2,97.4,57.8
                MW-1,GW,43570,92.23,Level,,,MW-1,85.5,50.6
                MW-2,BENZENE,43570,ND<0.010,mg/l,NotInNAPL,,MW-3,22.9,74.6
                MW-2,BENZENE,43571,9000,ug/l,Omit,,MW-4,83.6,81.2
                MW-2,NAPL,43571,12,mm,,,MW-5,42.2,114.6
                ,,,,,,,MW-6,62.3,44.5
                """);
        assertEquals(List.of("MW-1 104 78", "MW-1 head 104 92.23", "MW-2 104 <10"), values(read));
        assertEquals(Map.of("flagged to be omitted", List.of(7), "another analyte", List.of(8)), setAside(read));
    }

    /** The basic example of GWSDAT, by Wayne Jones and others. */
    @Test
    void gwsdatsOwnExample() {
        String folder = System.getenv("PLUMECAST_PUBLIC_DATA");
        assumeTrue(folder != null, "PLUMECAST_PUBLIC_DATA is not set");
        study.wells =
                IntStream.rangeClosed(1, 11).mapToObj("MW-%02d"::formatted).toList();
        study.start = LocalDateTime.of(2002, 10, 31, 0, 0);
        Observations read = study.read(List.of(Path.of(folder, "gwsdat", "BasicExample_WellData.csv")));
        List<Observation> benzene = read.all().stream()
                .filter(each -> !each.output().endsWith("head"))
                .toList();
        assertEquals(137, benzene.size());
        assertEquals(35, benzene.stream().filter(Observation::nonDetect).count());
        assertEquals(109, read.all().size() - benzene.size());
        assertEquals(List.of("MW-01 0 78", "MW-01 head 0 92.23"), values(read).subList(0, 2));
        assertEquals(274, setAside(read).get("another analyte").size());
    }
}
