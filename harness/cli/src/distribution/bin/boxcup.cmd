@echo off
rem Runs Boxcup on the Java in JAVA_HOME, or else on the PATH. JAVA_OPTS adds options for the JVM.
setlocal
set "BOXCUP_JAVA=java"
if defined JAVA_HOME set "BOXCUP_JAVA=%JAVA_HOME%\bin\java"
"%BOXCUP_JAVA%" -XX:-UsePerfData -XX:Tier4BackEdgeThreshold=1000000 -XX:Tier4InvocationThreshold=100000 -XX:Tier4MinInvocationThreshold=10000 -XX:Tier4CompileThreshold=300000 %JAVA_OPTS% -jar "%~dp0..\lib\boxcup.jar" %*
exit /b %ERRORLEVEL%
