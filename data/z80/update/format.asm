; SPDX-License-Identifier: GPL-3.0-or-later
; The layout of CWUPDATE.DAT and CWUNDO.DAT, as in core/update/cw-update-file-private.h: a header,
; a table with a row for each 8 KB segment of flash, then the segments that are not blank.

FORMAT_VERSION  equ 1
SEGMENT_SIZE    equ $2000
MAX_SEGMENTS    equ 1024
SEGMENTS_PER_BLOCK equ 8
CHECKSUM_SIZE   equ 5
EEPROM_SIZE     equ 128
IMAGE_ID_SIZE   equ 8

HEADER_VERSION  equ 4
HEADER_UNFINISHED equ 5                 ; of an undo copy; outside the checksum
HEADER_CHECKSUM equ 6
HEADER_TABLE_CHECKSUM equ 11
HEADER_HARDWARE equ 16
HEADER_MENU_KIND equ 17
HEADER_SEGMENTS equ 18
HEADER_STORED   equ 20
HEADER_HAS_SETTINGS equ 22
HEADER_MUSIC_MODULES equ 23             ; a bit for each that the music BIOS suits
HEADER_IMAGE_ID equ 24
HEADER_PARTS    equ 32
HEADER_MENU_VERSION equ 40
HEADER_EEPROM   equ 128
HEADER_STEPS    equ 256
HEADER_UNDO_STEPS equ HEADER_STEPS + STEPS_SIZE
HEADER_MARKS    equ HEADER_UNDO_STEPS + STEPS_SIZE
HEADER_SIZE     equ 3072

HARDWARE_CARNIVORE2 equ 0
HARDWARE_CARNIVORE2_PLUS equ 1
HARDWARE_YAMANOOTO equ 2

MENU_NONE       equ 0
MENU_WITH_MARKS equ 1                   ; lists the directory that we know how to hide entries in
MENU_FOREIGN    equ 2

; A part is the menu or a BIOS: its policy, then the segment that it starts in.
PART_SIZE       equ 2
N_PARTS         equ 4
PART_MUSIC      equ 2
POLICY_KEEP     equ 0
POLICY_IF_MISSING equ 1
POLICY_REPLACE  equ 2

; A step is its last segment, then a count. A count of 0 stands for the settings.
STEPS_SIZE      equ 512
; A mark is a segment and an offset in it.
MARK_SIZE       equ 4
MARKED_SEGMENTS equ 64                  ; no later one has a mark
; Both lists end with this in the high byte of a segment.
END_OF_LIST     equ $FF

ROW_GROUP       equ 5
ROW_INDEX       equ 6                   ; among the stored segments, from 1; 0 for a blank one
ROW_SIZE        equ 8
INDEX_ABSENT    equ $FFFF
TABLE_SIZE      equ MAX_SEGMENTS * ROW_SIZE

GROUP_GAMES     equ 0
GROUP_UNUSED    equ 1
GROUP_DIRECTORY equ 2
GROUP_MENU      equ 3                   ; and one more for each further part
GROUP_KEPT      equ GROUP_MENU + N_PARTS
