; Registers the helper's service, and puts DNS back before the files go. It has not been run on Windows.
!macro NSIS_HOOK_POSTINSTALL
  nsExec::Exec 'powershell.exe -NoProfile -ExecutionPolicy Bypass -File "$INSTDIR\install-helper.ps1"'
!macroend

!macro NSIS_HOOK_PREUNINSTALL
  nsExec::Exec 'net.exe stop DoTrayHelper'
  nsExec::Exec '"$INSTDIR\dotray-helper.exe" restore'
  nsExec::Exec 'sc.exe delete DoTrayHelper'
  nsExec::Exec 'schtasks.exe /Delete /F /TN DoTrayHelper'
!macroend
