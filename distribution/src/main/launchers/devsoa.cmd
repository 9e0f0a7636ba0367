@echo off
rem Runs devsoa from the folder that it was unpacked to.
setlocal

if defined JAVA_HOME goto chosen
set "java=java.exe"
where /q java.exe || goto missing
goto run

:chosen
set "java=%JAVA_HOME:"=%\bin\java.exe"
if not exist "%java%" goto missing

:run
rem The window gets the optimizing compiler, which jvm.options turns off.
set "tier="
if "%~1"=="gui" set "tier=-XX:TieredStopAtLevel=4"
"%java%" "@%~dp0lib\jvm.options" %tier% %DEVSOA_JAVA_OPTIONS% "-Ddevsoa.examples=%~dp0examples" -jar "%~dp0lib\cli.jar" %*
exit /b %errorlevel%

:missing
echo devsoa: Java 17 or later is needed. Install it, or point JAVA_HOME to it.>&2
exit /b 3
