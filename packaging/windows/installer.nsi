; SPDX-License-Identifier: GPL-3.0-or-later
; Installs for one user, so it needs no administrator. make-download defines what is in capitals.
Target amd64-unicode
Name Cartwright
OutFile "${OUTPUT}"
Icon "${ICON}"
RequestExecutionLevel user
SetCompressor /SOLID lzma
InstallDir "$LOCALAPPDATA\Programs\Cartwright"

!define classes Software\Classes
!define listing Software\Microsoft\Windows\CurrentVersion\Uninstall\Cartwright
!define program "$INSTDIR\cartwright.exe"

Page directory
Page instfiles
UninstPage uninstConfirm
UninstPage instfiles

; Cartwright is offered under "Open with", and takes no file type from another program.
!macro for_each_type action
  !insertmacro ${action} .frb
  !insertmacro ${action} .rom
  !insertmacro ${action} .mx1
  !insertmacro ${action} .mx2
!macroend
!macro offer type
  WriteRegStr HKCU "${classes}\${type}\OpenWithProgids" Cartwright.File ""
!macroend
!macro withdraw type
  DeleteRegValue HKCU "${classes}\${type}\OpenWithProgids" Cartwright.File
!macroend
!macro announce_types
  System::Call "shell32::SHChangeNotify(i 0x8000000, i 0, p 0, p 0)" ; SHCNE_ASSOCCHANGED
!macroend

Section
  SetOutPath "$INSTDIR"
  File /r "${FOLDER}/*"
  WriteUninstaller uninstall.exe
  CreateShortcut "$SMPROGRAMS\Cartwright.lnk" "${program}"

  WriteRegStr HKCU "${classes}\Cartwright.File\DefaultIcon" "" "${program},0"
  WriteRegStr HKCU "${classes}\Cartwright.File\shell\open\command" "" '"${program}" "%1"'
  !insertmacro for_each_type offer
  ReadRegStr $0 HKCR .frb ""
  StrCmp $0 "" 0 +2
    WriteRegStr HKCU "${classes}\.frb" "" Cartwright.File
  !insertmacro announce_types

  WriteRegStr HKCU "${listing}" DisplayName Cartwright
  WriteRegStr HKCU "${listing}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${listing}" DisplayIcon "${program}"
  WriteRegStr HKCU "${listing}" UninstallString '"$INSTDIR\uninstall.exe"'
SectionEnd

Section Uninstall
  ; Only what was installed, by name: the user may keep images in the folder.
  !include "${REMOVALS}"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Cartwright.lnk"

  !insertmacro for_each_type withdraw
  ReadRegStr $0 HKCU "${classes}\.frb" ""
  StrCmp $0 Cartwright.File 0 +2
    DeleteRegValue HKCU "${classes}\.frb" ""
  DeleteRegKey HKCU "${classes}\Cartwright.File"
  DeleteRegKey HKCU "${listing}"
  !insertmacro announce_types
SectionEnd
