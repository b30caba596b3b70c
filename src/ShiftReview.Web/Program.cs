using System.CommandLine;
using ShiftReview.Web.Commands;

var root = new RootCommand("Reviews clinical-trial laboratory tables.") { new ComputeCommand() };
return await root.Parse(args).InvokeAsync();
