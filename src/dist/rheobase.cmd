@echo off
rem Runs Rheobase from an unpacked archive.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0lib\jvm.options" %RHEOBASE_JAVA_OPTS% -jar "%~dp0lib\rheobase.jar" %*
exit /b %ERRORLEVEL%
