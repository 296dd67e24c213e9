@echo off
rem Runs SimTestbed from a checkout, and builds it first when it is missing or older than its sources.
rem JAVA_HOME chooses the JDK, and JAVA_OPTS passes options to it, such as -Xmx512m.
setlocal
set "TESTBED_ROOT=%~dp0"
set "TESTBED_JAR=%TESTBED_ROOT%testbed-cli\target\testbed.jar"
set "TESTBED_MODULE=testbed-cli"
set "TESTBED_BUILT=%TESTBED_JAR%"
call :choose %*
set "TESTBED_STAMP=%TESTBED_ROOT%%TESTBED_MODULE%\target\launcher.stamp"
set "TESTBED_JAVA=java"
if defined JAVA_HOME set "TESTBED_JAVA=%JAVA_HOME%\bin\java"

if not exist "%TESTBED_BUILT%" goto build
if not exist "%TESTBED_STAMP%" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:TESTBED_ROOT; $built = (Get-Item -LiteralPath $env:TESTBED_STAMP).LastWriteTime; $sources = @(Get-Item pom.xml, */pom.xml) + @(Get-Item */src/main, data/papers | Get-ChildItem -Recurse); if ($sources | Where-Object LastWriteTime -gt $built) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
echo Building SimTestbed; the first time takes a minute or two. 1>&2
call mvn -B -q -f "%TESTBED_ROOT%pom.xml" -Dmaven.test.skip=true -DskipLibraryJars -pl %TESTBED_MODULE% -am package <nul 1>&2
if errorlevel 1 (
    echo error: the build failed; it needs Maven and a JDK, version 17 or later 1>&2
    exit /b 2
)
echo built>"%TESTBED_STAMP%"

:run
rem The program writes UTF-8, which is the console's code page 65001. Without its own input, chcp would swallow ours.
set "TESTBED_PAGE="
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul 2^>nul') do set "TESTBED_PAGE=%%p"
if defined TESTBED_PAGE chcp 65001 <nul >nul
"%TESTBED_JAVA%" %JAVA_OPTS% -jar "%TESTBED_JAR%" %*
set "TESTBED_STATUS=%ERRORLEVEL%"
if defined TESTBED_PAGE chcp %TESTBED_PAGE% <nul >nul
exit /b %TESTBED_STATUS%

rem With --engine spark, the jar for Spark is built too.
:choose
if "%~1"=="" exit /b
if /i "%~1 %~2"=="--engine spark" (
    set "TESTBED_MODULE=testbed-spark"
    set "TESTBED_BUILT=%TESTBED_ROOT%testbed-spark\target\testbed-spark.jar"
)
shift
goto choose
