package org.plumecast.simulator.internal.deck;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Every field of every record, under the name that the guide gives it, with its Fortran format. */
enum Field {
    MAT("ROCKS.1", 1, "A5"),
    NAD("ROCKS.1", 6, "I5"),
    DROK("ROCKS.1", 11, "E10.4"),
    POR("ROCKS.1", 21, "E10.4"),
    PER("ROCKS.1", 31, "3E10.4"),
    CWET("ROCKS.1", 61, "E10.4"),
    SPHT("ROCKS.1", 71, "E10.4"),
    COM("ROCKS.1.1", 1, "E10.4"),
    EXPAN("ROCKS.1.1", 11, "E10.4"),
    CDRY("ROCKS.1.1", 21, "E10.4"),
    TORTX("ROCKS.1.1", 31, "E10.4"),
    GK("ROCKS.1.1", 41, "E10.4"),
    FOC("ROCKS.1.1", 51, "E10.4"),
    IRP("RPCAP.1", 1, "I5"),
    RP("RPCAP.1", 11, "7E10.4"),
    ICP("RPCAP.2", 1, "I5"),
    CP("RPCAP.2", 11, "7E10.4"),

    TCRIT("CHEMP.1", 1, "E10.4"),
    PCRIT("CHEMP.1", 11, "E10.4"),
    ZCRIT("CHEMP.1", 21, "E10.4"),
    OMEGA("CHEMP.1", 31, "E10.4"),
    DIPOLM("CHEMP.1", 41, "E10.4"),
    TBOIL("CHEMP.2", 1, "E10.4"),
    VPA("CHEMP.2", 11, "E10.4"),
    VPB("CHEMP.2", 21, "E10.4"),
    VPC("CHEMP.2", 31, "E10.4"),
    VPD("CHEMP.2", 41, "E10.4"),
    AMO("CHEMP.3", 1, "E10.4"),
    CPA("CHEMP.3", 11, "E10.4"),
    CPB("CHEMP.3", 21, "E10.4"),
    CPC("CHEMP.3", 31, "E10.4"),
    CPD("CHEMP.3", 41, "E10.4"),
    RHOREF("CHEMP.4", 1, "E10.4"),
    TDENRF("CHEMP.4", 11, "E10.4"),
    DIFV0("CHEMP.4", 21, "E10.4"),
    TDIFRF("CHEMP.4", 31, "E10.4"),
    TEXPO("CHEMP.4", 41, "E10.4"),
    VLOA("CHEMP.5", 1, "E10.4"),
    VLOB("CHEMP.5", 11, "E10.4"),
    VLOC("CHEMP.5", 21, "E10.4"),
    VLOD("CHEMP.5", 31, "E10.4"),
    VOLCRT("CHEMP.5", 41, "E10.4"),
    SOLA("CHEMP.6", 1, "E10.4"),
    SOLB("CHEMP.6", 11, "E10.4"),
    SOLC("CHEMP.6", 21, "E10.4"),
    SOLD("CHEMP.6", 31, "E10.4"),
    OCK("CHEMP.7", 1, "E10.4"),
    FOX("CHEMP.7", 11, "E10.4"),
    ALAM("CHEMP.7", 21, "E10.4"),

    DIFAQ("DISPE.1", 1, "E10.4"),
    SCHEME("DISPE.1", 11, "I5"),
    DISPE_MAT("DISPE.2", 1, "A5"),
    ALPHAL("DISPE.2", 11, "E10.4"),
    ALPHAT("DISPE.2", 21, "E10.4"),
    ALPHAV("DISPE.2", 31, "E10.4"),

    NK("MULTI.1", 1, "I5"),
    NEQ("MULTI.1", 6, "I5"),
    NPH("MULTI.1", 11, "I5"),
    NB("MULTI.1", 16, "I5"),

    NOITE("PARAM.1", 1, "I2"),
    KDATA("PARAM.1", 3, "I2"),
    MCYC("PARAM.1", 5, "I4"),
    MSEC("PARAM.1", 9, "I4"),
    MCYPR("PARAM.1", 13, "I4"),
    MOP("PARAM.1", 17, "24I1"),
    DIFF0("PARAM.1", 41, "E10.4"),
    TEXP("PARAM.1", 51, "E10.4"),
    TSTART("PARAM.2", 1, "E10.4"),
    TIMAX("PARAM.2", 11, "E10.4"),
    DELTEN("PARAM.2", 21, "E10.4"),
    DELTMX("PARAM.2", 31, "E10.4"),
    ELST("PARAM.2", 41, "A5"),
    GF("PARAM.2", 51, "E10.4"),
    REDLT("PARAM.2", 61, "E10.4"),
    SCALE("PARAM.2", 71, "E10.4"),
    DLT("PARAM.2.1", 1, "8E10.4"),
    RE1("PARAM.3", 1, "E10.4"),
    RE2("PARAM.3", 11, "E10.4"),
    U("PARAM.3", 21, "E10.4"),
    WUP("PARAM.3", 31, "E10.4"),
    WNR("PARAM.3", 41, "E10.4"),
    DFAC("PARAM.3", 51, "E10.4"),
    DEP("PARAM.4", 1, "4E20.14"),

    ITI("TIMES.1", 1, "I5"),
    ITE("TIMES.1", 6, "I5"),
    DELAF("TIMES.1", 11, "E10.4"),
    TINTER("TIMES.1", 21, "E10.4"),
    TIS("TIMES.2", 1, "8E10.4"),

    ELEME_EL("ELEME.1", 1, "A5"),
    ELEME_NSEQ("ELEME.1", 6, "I5"),
    ELEME_NADD("ELEME.1", 11, "I5"),
    MA("ELEME.1", 16, "A5"),
    VOLX("ELEME.1", 21, "E10.4"),
    AHTX("ELEME.1", 31, "E10.4"),
    PMX("ELEME.1", 41, "E10.4"),
    X("ELEME.1", 51, "E10.4"),
    Y("ELEME.1", 61, "E10.4"),
    Z("ELEME.1", 71, "E10.4"),

    EL1("CONNE.1", 1, "A5"),
    EL2("CONNE.1", 6, "A5"),
    CONNE_NSEQ("CONNE.1", 11, "I5"),
    NAD1("CONNE.1", 16, "I5"),
    NAD2("CONNE.1", 21, "I5"),
    ISOT("CONNE.1", 26, "I5"),
    D1("CONNE.1", 31, "E10.4"),
    D2("CONNE.1", 41, "E10.4"),
    AREAX("CONNE.1", 51, "E10.4"),
    BETAX("CONNE.1", 61, "E10.4"),

    GENER_EL("GENER.1", 1, "A5"),
    SL("GENER.1", 6, "A5"),
    GENER_NSEQ("GENER.1", 11, "I5"),
    GENER_NADD("GENER.1", 16, "I5"),
    NADS("GENER.1", 21, "I5"),
    LTAB("GENER.1", 26, "I5"),
    GENER_TYPE("GENER.1", 36, "A4"),
    ITAB("GENER.1", 40, "A1"),
    GX("GENER.1", 41, "E10.4"),
    EX("GENER.1", 51, "E10.4"),
    HG("GENER.1", 61, "E10.4"),
    F1("GENER.1.1", 1, "4E14.7"),
    F2("GENER.1.2", 1, "4E14.7"),
    F3("GENER.1.3", 1, "4E14.7"),

    INCON_EL("INCON.1", 1, "A5"),
    INCON_NSEQ("INCON.1", 6, "I5"),
    INCON_NADD("INCON.1", 11, "I5"),
    PORX("INCON.1", 16, "E15.9"),
    INCON_X("INCON.2", 1, "4E20.14"),
    KCYC("INCON.4", 1, "I5"),
    ITERC("INCON.4", 6, "I5"),
    NM("INCON.4", 11, "I5"),
    INCON_TSTART("INCON.4", 16, "E15.9"),
    TIMIN("INCON.4", 31, "E15.9"),
    INDOM_MAT("INDOM.1", 1, "A5"),
    INDOM_X("INDOM.2", 1, "4E20.13"),

    FOFT_EL("FOFT.1", 1, "A5"),
    COFT_EL1("COFT.1", 1, "A5"),
    COFT_EL2("COFT.1", 6, "A5"),
    GOFT_EL("GOFT.1", 1, "A5"),

    WORD("MESHM.1", 1, "A5"),
    NRAD("RADII.1", 1, "I5"),
    RC("RADII.2", 1, "8E10.4"),
    NEQU("EQUID.1", 1, "I5"),
    EQUID_DR("EQUID.1", 11, "E10.4"),
    NLOG("LOGAR.1", 1, "I5"),
    RLOG("LOGAR.1", 11, "E10.4"),
    LOGAR_DR("LOGAR.1", 21, "E10.4"),
    NLAY("LAYER.1", 1, "I5"),
    H("LAYER.2", 1, "8E10.4"),
    DEG("XYZ.1", 1, "E10.4"),
    NTYPE("XYZ.2", 1, "A2"),
    NO("XYZ.2", 6, "I5"),
    DEL("XYZ.2", 11, "E10.4"),
    XYZ_DEL("XYZ.3", 1, "8E10.4"),
    PART("MINC.1", 1, "A5"),
    MINC_TYPE("MINC.1", 6, "A5"),
    DUAL("MINC.1", 16, "A5"),
    J("PART.1", 1, "I3"),
    NVOL("PART.1", 4, "I3"),
    WHERE("PART.1", 7, "A4"),
    PAR("PART.1", 11, "7E10.4"),
    VOL("PART.2", 1, "8E10.4");

    /** The columns of a record. Whatever follows them is a comment. */
    static final int COLUMNS = 80;

    private static final Map<String, BitSet> COVERED = new HashMap<>();

    static {
        for (Field field : values()) {
            COVERED.computeIfAbsent(field.record, record -> new BitSet(COLUMNS))
                    .set(field.start(0), field.start(field.count));
        }
    }

    final String record;
    /** How many values stand side by side in one line. */
    final int count;

    final int width;
    /** The digits that are taken as the fraction of a number without a decimal point. */
    final int decimals;

    private final int column;

    Field(String record, int column, String format) {
        this.record = record;
        this.column = column;
        int letter = Math.max(format.indexOf('A'), Math.max(format.indexOf('I'), format.indexOf('E')));
        int point = format.indexOf('.');
        count = letter == 0 ? 1 : Integer.parseInt(format.substring(0, letter));
        width = Integer.parseInt(format.substring(letter + 1, point < 0 ? format.length() : point));
        decimals = point < 0 ? 0 : Integer.parseInt(format.substring(point + 1));
    }

    /** Where a value begins in its line, from 0. A list goes on in the next line when one is full. */
    int offset(int index) {
        return start(index % count);
    }

    private int start(int place) {
        return column - 1 + place * width;
    }

    /** The guide's name, without the block that sets apart the fields that share one. */
    String label() {
        return name().substring(name().indexOf('_') + 1);
    }

    String label(int index) {
        return count == 1 ? label() : label() + "(" + (index + 1) + ")";
    }

    /** The offsets that belong to any field of this one's record. */
    BitSet covered() {
        return Objects.requireNonNull(COVERED.get(record));
    }
}
