# Registers the helper as a service. Run it as an administrator. It has not been run on Windows.
$helper = Join-Path $env:ProgramFiles 'DoTray\dotray-helper.exe'
New-Service -Name DoTrayHelper -DisplayName 'DoTray helper' -BinaryPathName "`"$helper`" serve" -StartupType Manual
sc.exe failure DoTrayHelper reset= 60 actions= restart/200

# Windows has no folder that a reboot empties, so what the last boot held is dropped at start-up.
$start = New-ScheduledTaskAction -Execute sc.exe -Argument 'start DoTrayHelper'
$forget = New-ScheduledTaskAction -Execute $helper -Argument restore
Register-ScheduledTask DoTrayHelper -Action $forget, $start -Trigger (New-ScheduledTaskTrigger -AtStartup) -User SYSTEM
Start-Service DoTrayHelper
