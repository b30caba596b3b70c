# Build from the top of the checkout: docker build -f deploy/Dockerfile .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json Directory.Build.props Directory.Packages.props .editorconfig ./
COPY src src
RUN dotnet publish src/ShiftReview.Web -c Release -o /app -p:RunAnalyzers=false

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
ENV ShiftReview__Mode=Team
USER $APP_UID
EXPOSE 8080
ENTRYPOINT ["dotnet", "/app/shiftreview.dll"]
