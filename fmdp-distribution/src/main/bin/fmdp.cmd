@echo off
rem Runs fmdp. JAVA_HOME chooses the Java, and JAVA_OPTS passes options to it, such as -Xmx8g.
setlocal
set "FMDP_JAVA=java"
if defined JAVA_HOME set "FMDP_JAVA=%JAVA_HOME%\bin\java"
"%FMDP_JAVA%" %JAVA_OPTS% -jar "%~dp0..\fmdp.jar" %*
exit /b %ERRORLEVEL%
