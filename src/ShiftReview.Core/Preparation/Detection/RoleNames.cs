using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Preparation.Detection;

/// <summary>Roles in the words of someone who has never seen CDISC.</summary>
internal static class RoleNames
{
    public static string Of(Role role) =>
        role switch
        {
            Role.Arm => "treatment arm",
            Role.Parameter => "test code",
            Role.ParameterName => "test",
            Role.VisitOrder => "visit number",
            Role.Date => "collection date",
            Role.FirstDose => "date of first dose",
            Role.Value => "result",
            Role.Text => "result as text",
            Role.Low => "lower limit",
            Role.High => "upper limit",
            Role.Category => "flag",
            _ => string.Concat(
                    role.ToString().Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}")
                )
                .TrimStart(),
        };
}
