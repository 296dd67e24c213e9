@echo off
rem Runs SimTestbed. JAVA_HOME chooses the Java, and JAVA_OPTS passes options to it, such as -Xmx512m.
setlocal
set "TESTBED_JAVA=java"
if defined JAVA_HOME set "TESTBED_JAVA=%JAVA_HOME%\bin\java"

"%TESTBED_JAVA%" %JAVA_OPTS% -jar "%~dp0testbed.jar" %*
exit /b %ERRORLEVEL%
