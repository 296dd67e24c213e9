@echo off
rem Runs SimTestbed. JAVA_HOME chooses the Java, and JAVA_OPTS passes options to it, such as -Xmx512m.
setlocal
set "TESTBED_JAVA=java"
if defined JAVA_HOME set "TESTBED_JAVA=%JAVA_HOME%\bin\java"

rem The program writes UTF-8, which is the console's code page 65001. Without its own input, chcp would swallow ours.
set "TESTBED_PAGE="
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul 2^>nul') do set "TESTBED_PAGE=%%p"
if defined TESTBED_PAGE chcp 65001 <nul >nul
"%TESTBED_JAVA%" %JAVA_OPTS% -jar "%~dp0testbed.jar" %*
set "TESTBED_STATUS=%ERRORLEVEL%"
if defined TESTBED_PAGE chcp %TESTBED_PAGE% <nul >nul
exit /b %TESTBED_STATUS%
