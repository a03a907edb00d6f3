; SPDX-License-Identifier: GPL-3.0-or-later
; CWUPDATE.COM: makes a cartridge hold the image on the memory card. docs/updating.md is its manual.
;
; It makes only the calls of MSX-DOS 1. The cartridge is seen in page 1, with interrupts off and no
; call to DOS meanwhile, because a Carnivore2's DOS runs from the chip that is being written.
; A routine may change any register that its comment does not say it keeps. One that cannot go on
; jumps to an outcome, which ends the program.

        include "data/z80/lib/msx.asm"
        include "data/z80/update/format.asm"

MEMORY_TOP      equ $0006
STACK_LIMIT     equ $C1                 ; the stack needs a page of 256 bytes above the buffers
GETCPU          equ $0183
CHGCPU          equ $0180
CPU_WITH_LED    equ $80
TURBO_R         equ 3

WANTED_TABLE    equ $4000
FOUND_TABLE     equ $6000               ; the cartridge as it was found, and later the undo copy
BUFFER          equ $8000
SPARE_BUFFER    equ $A000

        org $100
        jp start
program_checksum:
        ds CHECKSUM_SIZE                ; filled in by the export
checksum_result:
        ds CHECKSUM_SIZE
saved_stack:
        dw 0
        db 0

; The program checks itself from here on, with code that comes first in case it was cut short.
checked:
start:  ld sp,(MEMORY_TOP)
        ld hl,checked
        ld a,CHECKED_SIZE / CHECKSUM_STRIDE
        call checksum
        ei
        ld hl,program_checksum
        call checksum_matches
        jp z,main
        ld de,_damaged
        ld c,DOS_PRINT
        call BDOS
        ld b,1
        jp exit
_damaged:
        db "CWUPDATE.COM is damaged.", 13, 10, "Export to the card again.", 13, 10, "$"

; B = the exit status, which only MSX-DOS 2 takes.
exit:   ld c,DOS_EXIT_WITH_STATUS
        call BDOS
        rst 0

        include "data/z80/update/checksum.asm"

main:   call widen_screen
        ld hl,_title
        call print
        ld a,(MEMORY_TOP + 1)
        cp STACK_LIMIT
        jp c,too_little_memory
        call read_options
        call slow_down
        ld a,(option_backup)
        or a
        jp nz,back_up

        call open_update_file
        call choose_cartridge_to_write
        call compare
        call summarise
        call confirm
        call check_data
        call begin_log
        call save_undo
        call write_cartridge
        call finish_undo
        ld a,(option_undo)
        or a
        jp nz,undone
        jp updated
_title: db "Cartwright cartridge updater", 10, 10, 0

confirm:
        ld a,(option_yes)
        or a
        ret nz
        ld hl,_question
        call print
_again: call read_key
        cp 'N'
        jp z,cancelled
        cp 'Y'
        jr nz,_again
        call print_character
        jp print_line_end
_question:
        db "Go ahead (Y/N)? ", 0

; Japanese machines start in screen 1, with 29 columns.
widen_screen:
        ld a,(SCRMOD)
        dec a
        ret nz
        ld ix,INITXT
        jr call_bios

; An R800 is too fast for the cartridges' flash and EEPROM.
slow_down:
        ld a,(EXPTBL)
        ld hl,MACHINE_VERSION
        call RDSLT
        ei
        cp TURBO_R
        ret c
        ld ix,GETCPU
        call call_bios
        ld (first_cpu),a
        xor a
        jr change_cpu

restore_speed:
        ld a,(first_cpu)
        or a
        ret z
change_cpu:
        or CPU_WITH_LED
        ld ix,CHGCPU
call_bios:
        ld iy,(EXPTBL - 1)
        call CALSLT
        ei
        ret

first_cpu:
        db 0

        include "data/z80/update/dos.asm"
        include "data/z80/update/console.asm"
        include "data/z80/update/options.asm"
        include "data/z80/update/log.asm"
        include "data/z80/update/outcomes.asm"
        include "data/z80/update/cartridge.asm"
        include "data/z80/update/carnivore2.asm"
        include "data/z80/update/yamanooto.asm"
        include "data/z80/update/search.asm"
        include "data/z80/update/flash.asm"
        include "data/z80/update/chip.asm"
        include "data/z80/update/sectors.asm"
        include "data/z80/update/update-file.asm"
        include "data/z80/update/directory.asm"
        include "data/z80/update/compare.asm"
        include "data/z80/update/summary.asm"
        include "data/z80/update/undo.asm"
        include "data/z80/update/write.asm"
        include "data/z80/update/backup.asm"

        ds (checked - $) & (CHECKSUM_STRIDE - 1)
program_end:
CHECKED_SIZE    equ program_end - checked

HEADER          equ program_end
STATES          equ HEADER + HEADER_SIZE
FOUND_EEPROM    equ STATES + MAX_SEGMENTS
LOG_BUFFER      equ FOUND_EEPROM + EEPROM_SIZE

        IF LOG_BUFFER + LOG_BUFFER_SIZE > WANTED_TABLE
        .ERROR The program has outgrown page 0
        ENDIF
