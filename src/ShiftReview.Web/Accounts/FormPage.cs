using Microsoft.AspNetCore.Components;
using ShiftReview.Core;
using ShiftReview.Web.Security;

namespace ShiftReview.Web.Accounts;

/// <summary>A page of plain forms. Only a request can set a cookie, and no password then passes through a circuit.</summary>
[ExcludeFromInteractiveRouting]
[TeamOnly]
public abstract class FormPage : ComponentBase
{
    [CascadingParameter]
    protected HttpContext Context { get; set; } = null!;

    /// <returns>Empty if no form was sent, or it had no such field.</returns>
    protected string Posted(string name) =>
        HttpMethods.IsPost(Context.Request.Method) ? Context.Request.Form[name].ToString() : "";

    /// <summary>What was typed into <see cref="NewPassword"/>.</summary>
    protected string PostedPassword() =>
        Posted("password") == Posted("repeat")
            ? Posted("password")
            : throw new InputException("The two passwords differ. Type the same one twice.");
}
