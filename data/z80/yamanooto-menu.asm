; SPDX-License-Identifier: GPL-3.0-or-later
; The boot menu of the Yamanooto: the first 8 KB of flash. It stays within the window at 4000h,
; the only one that no mode of the cartridge switches when a register is written.
; docs/yamanooto-images.md describes the directory.

        include "data/z80/lib/msx.asm"

REG_CONFIG      equ $7FFD
REG_OFFSET      equ $7FFE
REG_ENABLE      equ $7FFF
REG_SCC_MODE    equ $BFFE

ENABLE_REGISTERS equ %00000001
ENABLE_MASTER   equ %00000100           ; REG_OFFSET is then a second offset, on cores with one
CONFIG_ECHO     equ %00000010
CONFIG_K4       equ 3                   ; a bit number

SELECT_4000     equ $5000
SELECT_6000     equ $7000
SELECT_8000     equ $9000
SELECT_A000     equ $B000
WINDOW          equ $8000               ; where the menu looks at the rest of the flash

DIRECTORY_SEGMENT equ 2
HEADER_MAGIC    equ $00
HEADER_COUNT    equ $05
HEADER_FREQUENCY equ $07
HEADER_AUTOSTART equ $08
HEADER_DELAY    equ $09
HEADER_KEY_DELAY equ $0A
HEADER_COLOURS  equ $10
HEADER_TITLE    equ $20
HEADING_LENGTH  equ 32

RECORD_SYMBOL   equ $00
RECORD_START    equ $01
RECORD_CONFIG   equ $02
RECORD_SCC_MODE equ $03
RECORD_SEGMENT  equ $04
RECORD_BANKS    equ $06
RECORD_ROM_SIZE equ $0C
RECORD_APPENDIX equ $10
RECORD_ROUTINES equ $12
RECORD_TITLE    equ $20
RECORD_SIZE     equ $80
TITLE_LENGTH    equ 48
FIRST_GAME      equ 0

        VAR heading, HEADING_LENGTH + 1
        VAR echo, 1                     ; the owner's choice at power-on, which is kept
        VAR config, 1

        org $4000
        ROM_HEADER init
        db "Cartwright", 0
        PAD_TO $4020
        db "v1.00", 0

        include "data/z80/menu/menu.asm"

init:   ENTER_FROM_BIOS
        call menu_init
        TEST_HELD KEY_F5
        jp nz,return_to_bios
        call reset_cartridge
        call read_header
        jp menu_run

; Some cores keep their registers through a reset, so every one is set.
reset_cartridge:
        ld hl,REG_ENABLE
        ld (hl),ENABLE_REGISTERS | ENABLE_MASTER
        xor a
        ld (REG_OFFSET),a
        ld (hl),ENABLE_REGISTERS
        ld (REG_OFFSET),a
        ld a,(REG_CONFIG)
        and CONFIG_ECHO
        ld (echo),a
        ld (REG_CONFIG),a
        xor a
        ld (hl),a
        ld (REG_SCC_MODE),a
        ret

read_header:
        ld a,DIRECTORY_SEGMENT
        ld (SELECT_8000),a
        ld ix,WINDOW
        ld a,(ix+HEADER_MAGIC)
        cp 'C'
        jr z,_read
        ld ix,_unfinished
_read:  ld a,(ix+HEADER_COUNT)
        ld (entry_count),a
        ld b,a
        ld a,(ix+HEADER_AUTOSTART)
        dec a
        cp b
        jr c,_autostart
        ld a,NO_ENTRY
_autostart:
        ld (autostart_entry),a
        ld a,(ix+HEADER_FREQUENCY)
        call set_frequency
        ld a,(ix+HEADER_DELAY)
        call set_autostart_delay
        ld a,(ix+HEADER_KEY_DELAY)
        call set_key_delay
        push ix
        pop hl
        ld bc,HEADER_COLOURS
        add hl,bc
        ld de,list_colours
        ld c,8
        ldir
        ld c,HEADER_TITLE - HEADER_COLOURS - 8
        add hl,bc
        ld de,heading
        ld c,HEADING_LENGTH
        ldir
        xor a
        ld (de),a
        ret
_unfinished:                            ; flashing writes the magic last, and may have been cut off
        ds HEADER_FREQUENCY
        db OWN_FREQUENCY
        ds HEADER_COLOURS - HEADER_FREQUENCY - 1
        db $07, $77, $01, $41, $07, $77, $01, $41
        ds HEADER_TITLE - HEADER_COLOURS - 8
        db "Flashing did not finish", 0

heading_text:
        ld hl,heading
        ret

entry_position:
        inc a
        ret

entry_record:
        call entry_position
        ld h,a
        rlca
        rlca
        and 3
        add a,DIRECTORY_SEGMENT
        ld (SELECT_8000),a
        ld a,h
        and %00111111
        ld l,0
        rra
        rr l
        add a,high WINDOW
        ld h,a
        ret

record_kilobytes:
        ld de,RECORD_ROM_SIZE + 1
        add hl,de
        ld a,(hl)
        inc hl
        ld h,(hl)
        rept 2
        srl h
        rra
        endm
        ld l,a
        ret

leave_menu:
        call close_screen
        jp return_to_bios

start_entry:
        call fetch_record
        call keep_frequency
        call close_screen
        call mark_warm_boot
        call install_routines
        ld hl,(record + RECORD_SEGMENT)
        call set_offset
        ld hl,_code
        ld bc,_code_end - _code
        jp launch
; The offset counts from each window's next bank write. The registers are closed afterwards,
; because games write to their addresses.
_code:  ld hl,(record + RECORD_BANKS)
        ld de,(record + RECORD_BANKS + 2)
        ld a,l
        ld (SELECT_4000),a
        ld a,h
        ld (SELECT_6000),a
        ld a,e
        ld (SELECT_8000),a
        ld a,d
        ld (SELECT_A000),a
        ld a,(record + RECORD_SCC_MODE)
        ld (REG_SCC_MODE),a
        ld a,(config)
        ld b,a
        ld a,(record + RECORD_CONFIG)
        or b
        ld (REG_CONFIG),a
        bit CONFIG_K4,a
        ld a,0
        ld (REG_ENABLE),a
        jr z,_code_end
        ld a,h                          ; in K4 mode those two writes switched a bank as well
        ld ($6000),a
        ld a,e
        ld ($8000),a
        ld a,d
        ld ($A000),a
_code_end:

; The BIOS is still looking for ROMs, so a jump starts a game as a reset would, at the chosen
; frequency. Shift insists on the reset.
keep_frequency:
        TEST_HELD KEY_SHIFT
        ret nz
        call reset_loses_frequency
        ret z
        jp avoid_reset

; Makes bank 0 stand for segment HL, and leaves the registers open. The offset goes first: on
; the 2025 core, writing it clears the part that is in REG_CONFIG.
set_offset:
        ld a,ENABLE_REGISTERS
        ld (REG_ENABLE),a
        xor a
        rept 2
        srl h
        rr l
        rra
        endm
        rrca
        rrca
        ld b,a
        ld a,l
        ld (REG_OFFSET),a
        ld a,(echo)
        or b
        ld (config),a
        ld (REG_CONFIG),a
        ret

; A converted ROM may call routines in RAM, which a reset would wipe.
install_routines:
        ld hl,(record + RECORD_ROUTINES)
        ld a,h
        or l
        ret z
        call avoid_reset
        ld hl,(record + RECORD_SEGMENT)
        ld de,(record + RECORD_APPENDIX)
        or a
        sbc hl,de
        call set_offset
        xor a
        ld (SELECT_8000),a
        ld hl,WINDOW
        ld de,PLAY_QUEUES
        ld bc,PLAY_QUEUES_SIZE
        ldir
        ret

cartridge_keys:
        db 0

help_lines:
        COMMON_HELP
        db 0, 0
        db "Hold F4", 0, "At boot: no autostart", 0
        db "Hold F5", 0, "At boot: skip this menu", 0
        ds 3 * 2

        PAD_TO $6000
