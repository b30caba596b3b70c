namespace ShiftReview.Core;

/// <summary>Refused input. The message is for the user: the file, the place, the cause and the remedy.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
