@echo off
rem Runs sfpc from an unpacked archive, on Windows.
setlocal
set "SFPC_JAVA=java.exe"
if defined JAVA_HOME set "SFPC_JAVA=%JAVA_HOME:"=%\bin\java.exe"
set "SFPC_JAR=%~dp0..\lib\sfpc.jar"

rem A JVM that cannot start exits 1, which would read as "no plan exists".
"%SFPC_JAVA%" %SFPC_JAVA_OPTS% --dry-run -jar "%SFPC_JAR%" 1>&2 <nul
if errorlevel 1 (
  echo sfpc: error: Java did not start; check for Java 17 or newer, JAVA_HOME and SFPC_JAVA_OPTS 1>&2
  exit /b 2
)

"%SFPC_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -Dfile.encoding=UTF-8 %SFPC_JAVA_OPTS% -jar "%SFPC_JAR%" %*
exit /b %ERRORLEVEL%
