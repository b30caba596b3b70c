using ShiftReview.Core.Criteria;

namespace ShiftReview.Core.Tests.Criteria;

public class TestNamesTests
{
    [Theory]
    [InlineData("ALP", "", "AlkalinePhosphatase")]
    [InlineData("ALKPH", "Alkaline Phosphatase (U/L)", "AlkalinePhosphatase")]
    [InlineData("k", "", "Potassium")]
    [InlineData("K", "Kalium", "Potassium")]
    [InlineData("POTAS", "", "Potassium")]
    [InlineData("L017", "Potassium, serum (mEq/L)", "Potassium")]
    [InlineData("L018", "ALT (SGPT)", "Alt")]
    [InlineData("L018", "AST/SGOT [U/L]", "Ast")]
    [InlineData("Alanine Aminotransferase (ALT) (IU/L)", "", "Alt")]
    [InlineData("X", "Bilirubin, Total", "Bilirubin")]
    [InlineData("X", "Total bilirubin mg/dL", "Bilirubin")]
    [InlineData("CK", "Creatinine Kinase (U/L)", "CreatineKinase")]
    [InlineData("CREAT", "Creatinine Kinase (U/L)", "CreatineKinase")]
    [InlineData("CREAT", "Creatinine (umol/L)", "Creatinine")]
    [InlineData("CHOL", "HDL Cholesterol (mmol/L)", "Hdl")]
    [InlineData("CA", "Calcium, Ionized", "IonizedCalcium")]
    [InlineData("LYMPH", "Lymphocytes Abs (10^9/L)", "Lymphocytes")]
    [InlineData("X", "Absolute Neutrophil Count", "Neutrophils")]
    [InlineData("X", "White Blood Cell Count (10^3/uL)", "Leukocytes")]
    [InlineData("X", "Haemoglobin (g/dL)", "Hemoglobin")]
    [InlineData("BUN", "Blood Urea Nitrogen (mmol/L)", "UreaNitrogen")]
    [InlineData("INR", "Prothrombin Intl. Normalized Ratio (RATIO)", "Inr")]
    [InlineData("PT", "PT/INR", "Inr")]
    [InlineData("PT", "Prothrombin Time (sec)", "ProthrombinTime")]
    [InlineData("X", "eGFR (mL/min/1.73m2)", "Egfr")]
    [InlineData("X", "Glucose, non-fasting", "Glucose")]
    [InlineData("TG", "", "Triglycerides")]
    [InlineData("NA", "", "Sodium")]
    public void A_test_is_known_by_its_code_or_name(string code, string name, string expected) =>
        Assert.Equal(expected, TestNames.Recognise(code, name).ToString());

    [Theory]
    [InlineData("GLUC", "Glucose", "mmol/L", "URINALYSIS")]
    [InlineData("PROT", "Protein", "g/L", "Urine")]
    [InlineData("GLUC", "Glucose", "mmol/L", "CEREBROSPINAL FLUID")]
    [InlineData("CREAT", "Urine Creatinine (mmol/L)", "", "")]
    [InlineData("GLUC", "Glucose (urine)", "", "")]
    [InlineData("GLUC", "U-Glucose", "", "")]
    [InlineData("UGLUC", "", "", "")]
    [InlineData("UPROT", "Protein", "mg/dL", "")]
    [InlineData("CREATU", "Creatinine", "", "")]
    [InlineData("NEUTLE", "Neutrophils", "", "")]
    [InlineData("NEUT", "Neutrophils", "%", "")]
    [InlineData("NEUT", "Neutrophils (%)", "", "")]
    [InlineData("EOS", "Eosinophils (FRACTION)", "", "")]
    [InlineData("LYM", "Lymphocytes/Leukocytes", "", "")]
    [InlineData("LYMPHLE", "Lymphocytes/Leukocytes (FRACTION)", "FRACTION", "")]
    [InlineData("BILDIR", "Direct Bilirubin (umol/L)", "", "")]
    [InlineData("BILI", "Bilirubin (direct)", "", "")]
    [InlineData("BILI", "Bilirubin, Indirect", "", "")]
    [InlineData("HBA1C", "Hemoglobin A1C (1)", "1", "")]
    [InlineData("HGB", "Hemoglobin A1c", "", "")]
    [InlineData("MCH", "Ery. Mean Corpuscular Hemoglobin (fmol(Fe))", "", "")]
    [InlineData("MCHC", "Ery. Mean Corpuscular HGB Concentration (mmol/L)", "", "")]
    [InlineData("CREAT", "Creatinine Clearance", "", "")]
    [InlineData("CK", "Creatine Kinase MB", "", "")]
    [InlineData("ALB", "Albumin/Creatinine", "", "")]
    [InlineData("CHOL", "Non-HDL Cholesterol", "", "")]
    [InlineData("CRP", "C Reactive Protein", "", "")]
    [InlineData("MPV", "Mean Platelet Volume", "", "")]
    [InlineData("TG", "Thyroglobulin", "", "")]
    [InlineData("CA", "Cancer Antigen 125", "", "")]
    [InlineData("PT", "Prothrombin Time", "%", "")]
    [InlineData("_ALT", "", "", "")]
    [InlineData("ALT", "ALT (xULN)", "", "")]
    [InlineData("ALT", "Alanine Aminotransferase (U/L) change from previous visit", "", "")]
    [InlineData("", "", "", "")]
    public void A_relative_or_another_specimen_is_not_taken_for_the_blood_test(
        string code,
        string name,
        string unit,
        string specimen
    ) => Assert.Null(TestNames.Recognise(code, name, unit, specimen));

    [Theory]
    [InlineData("Fasting Glucose", true)]
    [InlineData("Glucose, non-fasting", false)]
    [InlineData("Glucose", false)]
    public void A_name_can_say_that_the_sample_was_fasting(string name, bool expected) =>
        Assert.Equal(expected, TestNames.IsFasting(name));
}
