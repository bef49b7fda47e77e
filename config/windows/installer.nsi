; One installer for the three programs and the service. scripts/package-windows defines VERSION, PROGRAMS and OUTPUT.
Unicode true
!include LogicLib.nsh
!include MUI2.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\DoTray"
!define TOAST_KEY "Software\Classes\AppUserModelId\app.dotray.DoTray"
!define RULE_KEY "SYSTEM\CurrentControlSet\Services\Dnscache\Parameters\DnsPolicyConfig\{d07a4853-0853-4853-8853-646f74726179}"
!define POLICY_RULE_KEY "SOFTWARE\Policies\Microsoft\Windows NT\DNSClient\DnsPolicyConfig\{d07a4853-0853-4853-8853-646f74726179}"

Name DoTray
OutFile "${OUTPUT}"
RequestExecutionLevel admin
SetCompressor /SOLID ${COMPRESSOR}
ManifestDPIAware true

!define MUI_ICON "..\..\icons\app.ico"
!define MUI_UNICON "..\..\icons\app.ico"
!define MUI_WELCOMEPAGE_TEXT "This installs DoTray and its helper service. It changes no DNS setting until you turn protection on.$\r$\n$\r$\nDoTray for Windows is a preview."
!define MUI_FINISHPAGE_NOREBOOTSUPPORT
!define MUI_FINISHPAGE_RUN
!define MUI_FINISHPAGE_RUN_FUNCTION StartApp
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; The folder is fixed: the system runs the helper from it, so it must be one that no user can write to.
!macro Begin
  StrCpy $INSTDIR "$PROGRAMFILES64\DoTray"
  SetRegView 64
  SetShellVarContext all
!macroend

!macro Fail TEXT
  MessageBox MB_ICONSTOP "${TEXT}" /SD IDOK
  SetErrorLevel 2
  Abort "${TEXT}"
!macroend

; For when the helper cannot do it.
!macro GiveBack
  DeleteRegKey HKLM "${RULE_KEY}"
  ReadRegStr $2 HKLM "${POLICY_RULE_KEY}" GenericDNSServers
  ${If} $2 != ""
    DeleteRegKey HKLM "${POLICY_RULE_KEY}"
    nsExec::ExecToLog '"$SYSDIR\gpupdate.exe" /target:computer /force /wait:0'
  ${EndIf}
  Delete "$INSTDIR\status\coverage.json"
  nsExec::ExecToLog '"$SYSDIR\sc.exe" control Dnscache paramchange'
  nsExec::ExecToLog '"$SYSDIR\ipconfig.exe" /flushdns'
!macroend

; A program that runs can be moved, and not overwritten. It notices, and hands over to its successor or quits.
!macro MoveAside NAME
  CreateDirectory "$INSTDIR\old"
  GetTempFileName $0 "$INSTDIR\old"
  Delete $0
  Rename "$INSTDIR\${NAME}" $0
!macroend

!macro AwaitOldPrograms
  ${For} $0 1 40
    RMDir /r "$INSTDIR\old"
    ${IfNot} ${FileExists} "$INSTDIR\old\*.*"
      ${Break}
    ${EndIf}
    Sleep 250
  ${Next}
!macroend

!macro Put NAME
  !insertmacro MoveAside "${NAME}"
  ClearErrors
  Rename "$INSTDIR\new\${NAME}" "$INSTDIR\${NAME}"
  ${If} ${Errors}
    Rename $0 "$INSTDIR\${NAME}"
    !insertmacro Fail "${NAME} could not be replaced. Restart Windows, and run this again."
  ${EndIf}
!macroend

Function .onInit
  !insertmacro Begin
FunctionEnd

Function un.onInit
  !insertmacro Begin
FunctionEnd

; Through Explorer, so that it runs as the user and not as the administrator.
Function StartApp
  Exec '"$WINDIR\explorer.exe" "$INSTDIR\dotray-app.exe"'
FunctionEnd

Section
  ; Everything is unpacked first, so a full disk leaves the old version whole.
  ClearErrors
  SetOutPath "$INSTDIR\new"
  File "${PROGRAMS}\dotray.exe" "${PROGRAMS}\dotray-app.exe" "${PROGRAMS}\dotray-helper.exe"
  !ifdef LOADER
    File "${PROGRAMS}\WebView2Loader.dll"
  !endif
  SetOutPath $INSTDIR
  File "..\..\LICENSE-MIT" "..\..\LICENSE-APACHE" "..\..\icons\app.png"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  ${If} ${Errors}
    !insertmacro Fail "The files could not be written to $INSTDIR."
  ${EndIf}
  !ifdef LOADER
    !insertmacro Put WebView2Loader.dll
  !endif
  !insertmacro Put dotray-helper.exe
  !insertmacro Put dotray.exe
  !insertmacro Put dotray-app.exe
  RMDir "$INSTDIR\new"

  CreateShortcut "$SMPROGRAMS\DoTray.lnk" "$INSTDIR\dotray-app.exe"
  WriteRegStr HKLM "${TOAST_KEY}" DisplayName DoTray
  WriteRegStr HKLM "${TOAST_KEY}" IconUri "$INSTDIR\app.png"
  WriteRegStr HKLM "${UNINSTALL_KEY}" DisplayName DoTray
  WriteRegStr HKLM "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKLM "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\dotray-app.exe"
  WriteRegStr HKLM "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKLM "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKLM "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKLM "${UNINSTALL_KEY}" NoRepair 1

  nsExec::ExecToStack '"$INSTDIR\dotray-helper.exe" install'
  Pop $0
  Pop $1
  ${If} $0 != 0
    ; A helper that does not run could never give DNS back.
    !insertmacro GiveBack
    !insertmacro Fail "DoTray's helper service did not start, so DoTray cannot protect this computer.$\r$\n$\r$\n$1"
  ${EndIf}
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
  !insertmacro AwaitOldPrograms
SectionEnd

Section Uninstall
  !insertmacro MoveAside dotray-app.exe
  !insertmacro MoveAside dotray.exe
  !insertmacro AwaitOldPrograms
  nsExec::ExecToLog '"$INSTDIR\dotray-helper.exe" uninstall'
  Pop $0
  ${If} $0 != 0
    ; DNS must come back even if the helper's file is gone or broken.
    nsExec::ExecToLog '"$SYSDIR\net.exe" stop DoTrayHelper'
    nsExec::ExecToLog '"$SYSDIR\sc.exe" delete DoTrayHelper'
    !insertmacro GiveBack
  ${EndIf}

  Delete "$SMPROGRAMS\DoTray.lnk"
  DeleteRegKey HKLM "${TOAST_KEY}"
  DeleteRegKey HKLM "${UNINSTALL_KEY}"
  DeleteRegValue HKCU "Software\Microsoft\Windows\CurrentVersion\Run" DoTray
  SetOutPath $TEMP
  RMDir /r /REBOOTOK $INSTDIR
SectionEnd
