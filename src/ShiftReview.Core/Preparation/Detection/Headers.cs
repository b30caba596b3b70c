using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Preparation.Detection;

/// <summary>The headers that laboratories and spreadsheets give to each role, best first, in lower case and without punctuation.</summary>
/// <param name="Plain">Headers that leave no doubt.</param>
/// <param name="Vague">Headers that often mean something else, and count only if the values bear them out.</param>
internal sealed record Headers(string[] Plain, string[] Vague)
{
    public static readonly Headers Range = Of(
        "refrange referencerange normalrange referenceinterval refinterval labrange normalvalues referencevalues normallimits referencelimits referenzbereich",
        "range ref reference normal normals limits"
    );

    public static readonly Headers Site = Of(
        "site siteid siteno sitenumber sitecode centre center centreno centerno centreid centerid centrenumber centernumber"
    );

    public static readonly Headers Time = Of(
        "collectiontime colltime sampletime samplingtime drawtime timecollected timeofcollection lbtim",
        "time"
    );

    public static readonly IReadOnlyDictionary<Role, Headers> OfRole = new Dictionary<Role, Headers>
    {
        [Role.Subject] = Of(
            "uniquesubjectid uniquesubjectidentifier subjectid subject subjectnumber subjectno subjectnr subjectidentifier subjectcode subj subjno subjnum "
                + "patientid patient patientnumber patientno patientnr patientcode patid patno patnum ptid ptno participantid participant participantnumber participantno",
            "id pid pt pat recordid screeningnumber screeningno screeningid randomisationnumber randomizationnumber"
        ),
        [Role.Arm] = Of(
            "actualtreatment actualarm treatmentreceived treatment treatmentarm treatmentgroup studyarm trt trtgrp trtgroup randomisedtreatment randomizedtreatment "
                + "plannedtreatment assignedtreatment plannedarm allocation randomisedarm randomizedarm dosegroup treatmentname",
            "group cohort dose drug regimen"
        ),
        [Role.Parameter] = Of("testcode testcd analytecode parametercode labtestcode testid"),
        [Role.ParameterName] = Of(
            "test testname labtest labtestname laboratorytest analyte analytename parameter parametername labparameter assay testdescription",
            "component measurement lab"
        ),
        [Role.Panel] = Of("panel panelname battery batteryname testgroup testpanel labcategory testcategory"),
        [Role.Visit] = Of(
            "visitname visitlabel studyvisit analysisvisit visitdescription visite",
            "timepoint event eventname folder foldername week"
        ),
        [Role.VisitOrder] = Of("visitnumber visitno visitnr visitnum visitorder"),
        [Role.Date] = Of(
            "collectiondatetime collectiondateandtime collectiondate colldate datecollected dateofcollection collected collectedon sampledatetime sampledate samplingdate "
                + "specimendate drawdate labdate lbdat testdate visitdate datetime date datum"
        ),
        [Role.StudyDay] = Of("studyday"),
        [Role.FirstDose] = Of("firstdose firstdosedate dateoffirstdose treatmentstart treatmentstartdate"),
        [Role.Value] = Of(
            "result resultvalue testresult labresult numericresult resultnumeric results value labvalue testvalue reportedresult siresult resultsi standardresult "
                + "conventionalresult resultconventional originalresult ergebnis"
        ),
        [Role.Text] = Of("textresult resulttext characterresult resultcharacter"),
        [Role.Unit] = Of(
            "unit units resultunit resultunits uom unitofmeasure testunit testunits siunit siunits standardunit conventionalunit conventionalunits einheit"
        ),
        [Role.Low] = Of(
            "lln lowerlimit lowlimit lowerlimitofnormal lowernormallimit reflow reflo referencelow refrangelow referencerangelow rangelow lowrange normallow lownormal "
                + "normalrangelow lowerrange lowerref lowerreferencelimit refmin nrlo low lower",
            "lo min minimum"
        ),
        [Role.High] = Of(
            "uln upperlimit highlimit upperlimitofnormal uppernormallimit refhigh refhi referencehigh refrangehigh referencerangehigh rangehigh highrange normalhigh "
                + "highnormal normalrangehigh upperrange upperref upperreferencelimit refmax nrhi high upper",
            "hi max maximum"
        ),
        [Role.Category] = Of(
            "abnormalflag abnormalityflag abnflag rangeflag resultflag labflag hlflag highlowflag rangeindicator referencerangeindicator nrind flag flags hl",
            "abnormal abnormality indicator interpretation category alert"
        ),
        [Role.BaselineFlag] = Of("baselineflag isbaseline", "baseline"),
        [Role.Sex] = Of("gender"),
        [Role.Age] = Of("ageyears ageyrs ageinyears"),
        [Role.Fasting] = Of("fasting fasted fastingstatus"),
        [Role.Specimen] = Of("specimentype specimen sampletype matrix material"),
    };

    public static string Key(string header) => string.Concat(header.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Whether the header plainly names any role.</summary>
    public static bool IsKnown(string header) =>
        OfRole.Values.Concat([Range, Site, Time]).Any(headers => headers.Plain.Contains(Key(header)));

    public static bool IsRemark(string header) => Key(header).TrimEnd('s') is "comment" or "note" or "remark";

    private static Headers Of(string plain, string vague = "") =>
        new(plain.Split(' '), vague.Split(' ', StringSplitOptions.RemoveEmptyEntries));
}
