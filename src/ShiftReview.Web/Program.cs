using System.CommandLine;

var root = new RootCommand("Reviews clinical-trial laboratory tables.");
return await root.Parse(args).InvokeAsync();
