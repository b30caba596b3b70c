using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Preparation.Detection;

/// <summary>The roles, by what their columns describe.</summary>
internal static class RoleGroups
{
    public static readonly Role[] OfSubject = [Role.Subject, Role.Arm, Role.FirstDose, Role.Sex, Role.Age];
    public static readonly Role[] OfSample =
    [
        Role.Visit,
        Role.VisitOrder,
        Role.Date,
        Role.StudyDay,
        Role.BaselineFlag,
        Role.Fasting,
    ];
    public static readonly Role[] OfTest = [Role.Parameter, Role.ParameterName, Role.Unit, Role.Low, Role.High];
    public static readonly Role[] OfResult = [Role.Value, Role.Text, Role.Category, Role.Panel, Role.Specimen];
}
