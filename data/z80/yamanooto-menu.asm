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
CONFIG_FROZEN   equ %00000001
CONFIG_ECHO     equ %00000010
CONFIG_ASCII    equ %00000100           ; on the 2025 core; older ones hide the flash
CONFIG_K4       equ %00001000           ; with CONFIG_ASCII, it means ASCII16

SELECT_4000     equ $5000
SELECT_6000     equ $7000
SELECT_8000     equ $9000
SELECT_A000     equ $B000
WINDOW          equ $8000               ; where the menu looks at the rest of the flash

BLANK_SEGMENT   equ 7                   ; erased, but for zeros where a header has its vectors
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
RECORD_ROUTINES_AT equ $16
RECORD_BLANKS   equ $18
RECORD_PAGE_3   equ $19
RECORD_TITLE    equ $20
RECORD_SIZE     equ $1A                 ; as much of its 128 bytes as starting it needs
TITLE_LENGTH    equ 48
FIRST_GAME      equ 0
START_FROM_RAM  equ 3                   ; a bit of the start options

        VAR heading, HEADING_LENGTH + 1

; Stands in for the directory's header when that cannot be read.
EMPTY_HEADER macro text
        ds HEADER_FREQUENCY
        db OWN_FREQUENCY
        ds HEADER_COLOURS - HEADER_FREQUENCY - 1
        db $07, $77, $01, $41, $07, $77, $01, $41
        ds HEADER_TITLE - HEADER_COLOURS - 8
        db text, 0
        endm

        org $4000
        ROM_HEADER init
        db "Cartwright", 0
        PAD_TO $4020
        db "v1.10", 0

        include "data/z80/menu/menu.asm"
        include "data/z80/menu/yamanooto-ram-games.asm"

        LASTING_VAR echo, 1             ; the owner's choice at power-on, which is kept
        LASTING_VAR offset, 1
        LASTING_VAR config, 1           ; the echo, and the rest of the offset
        LASTING_VAR offset_enable, 1    ; which of the two offsets it is

init:   ENTER_FROM_BIOS
        call menu_init
        TEST_HELD KEY_F5
        jp nz,return_to_bios
        call menu_begin
        call is_yamanooto
        jr nz,_impostor
        call reset_cartridge
        call read_header
        jp menu_run
_impostor:
        ld hl,_advice
        ld (invitation),hl
        ld ix,_header
        call use_header
        jp menu_run
_header:
        EMPTY_HEADER "Wrong cartridge type"
_advice:
        db "Not a Yamanooto", 0
        db "The image was started as another kind.", 0
        db "In openMSX, use -romtype Yamanooto.", 0

; Sets the zero flag if the offset register is there. Any other mapper ends up with bank 0.
is_yamanooto:
        ld hl,_code
        ld bc,_code_end - _code
        jp run_in_ram
_code:  ld hl,REG_ENABLE
        ld (hl),ENABLE_REGISTERS
        dec hl
        ld a,$5A
        ld (hl),a
        cp (hl)
        jr nz,_done
        cpl
        ld (hl),a
        cp (hl)
_done:  ld (hl),0
        inc hl
        ld (hl),0
        ret
_code_end:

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
        jr z,use_header
        ld ix,unfinished_header
; IX = the header.
use_header:
        ld a,(ix+HEADER_COUNT)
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

unfinished_header:                      ; flashing writes the magic last, and may have been cut off
        EMPTY_HEADER "Flashing did not finish"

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
        call check_core
        call find_ram_for_game
        call keep_frequency
        call close_screen
        call mark_warm_boot
        call forget_ram_game
        call install_routines
        ld a,(record + RECORD_START)
        bit START_FROM_RAM,a
        push af
        call nz,load_ram_game
        call plan_offset
        pop af
        ld hl,switching
        ld bc,switching_end - switching
        jp z,launch
        ld hl,switching_to_ram
        ld bc,switching_end - switching_to_ram
        jp launch

switching_to_ram:
        LOAD_PAGE_1
; The offset counts from each window's next bank write, so those that are to stay blank are
; written before it. The registers are closed afterwards, because games write to their addresses.
switching:
        ld hl,REG_ENABLE
        ld (hl),ENABLE_REGISTERS
        xor a
        ld (REG_OFFSET),a
        ld a,(echo)
        ld (REG_CONFIG),a
        ld a,BLANK_SEGMENT
        ld (SELECT_4000),a
        ld (SELECT_6000),a
        ld (SELECT_8000),a
        ld (SELECT_A000),a
        ld a,(offset_enable)
        ld (hl),a
        ld a,(offset)
        ld (REG_OFFSET),a
        ld a,(config)
        ld (REG_CONFIG),a
        ld b,a
        ld a,(record + RECORD_BLANKS)
        ld c,a
        ld hl,record + RECORD_BANKS
        ld de,SELECT_4000
_window:
        ld a,(hl)
        inc hl
        rr c
        jr c,_blank
        ld (de),a
_blank: ld a,d
        add a,high (SELECT_6000 - SELECT_4000)
        ld d,a
        cp (high SELECT_A000) + 1
        jr c,_window
        ld a,(record + RECORD_SCC_MODE)
        ld (REG_SCC_MODE),a
        ld a,(record + RECORD_CONFIG)
        or b
        ld (REG_CONFIG),a
        and CONFIG_K4 | CONFIG_ASCII
        cp CONFIG_K4
        ld a,0
        ld (REG_ENABLE),a
        jr nz,switching_end
        dec hl                          ; in K4 mode those two writes switched a bank as well
        ld a,(hl)
        ld ($A000),a
        dec hl
        ld a,(hl)
        ld ($8000),a
        dec hl
        ld a,(hl)
        ld ($6000),a
switching_end:

; Some cores ignore the usual offset in K4 mode, and take the master offset. Frozen banks need
; no finer offset, since their numbers can include the rest.
plan_offset:
        ld hl,(record + RECORD_SEGMENT)
        ld a,(record + RECORD_CONFIG)
        ld c,a
        and CONFIG_K4 | CONFIG_ASCII
        cp CONFIG_K4
        ld a,ENABLE_REGISTERS
        jr nz,_enable
        or ENABLE_MASTER
_enable:
        ld (offset_enable),a
        ld a,c
        and CONFIG_FROZEN
        jr z,split_offset
        ld a,l
        and 3
        ld c,a
        xor l
        ld l,a
        ld de,record + RECORD_BANKS
        ld b,4
_bank:  ld a,(de)
        add a,c
        ld (de),a
        inc de
        djnz _bank
; Sets `offset` and `config` for segment HL.
split_offset:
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
        ld (offset),a
        ld a,(echo)
        or b
        ld (config),a
        ret

; Makes bank 0 stand for segment HL. The offset goes first: on the 2025 core, writing it clears
; the part that is in REG_CONFIG.
set_offset:
        call split_offset
        ld hl,REG_ENABLE
        ld (hl),ENABLE_REGISTERS
        ld a,(offset)
        ld (REG_OFFSET),a
        ld a,(config)
        ld (REG_CONFIG),a
        ld (hl),0
        ret

; Refuses a game that is stored for the ASCII modes, if this core has none.
check_core:
        ld a,(record + RECORD_CONFIG)
        and CONFIG_ASCII
        ret z
        ld hl,_code
        ld bc,_code_end - _code
        call run_in_ram
        ret z
        ld hl,_old_core
        jp refuse_entry
_code:  ld hl,REG_ENABLE
        ld (hl),ENABLE_REGISTERS
        ld a,(echo)
        or CONFIG_ASCII
        ld (REG_CONFIG),a
        ld a,($4000)
        cp 'A'
        ld a,(echo)
        ld (REG_CONFIG),a
        ld (hl),0
        ret
_code_end:
_old_core:
        db "This game needs the Yamanooto's 2025 core", 0

; The BIOS is still looking for ROMs, so a jump starts a game as a reset would, at the chosen
; frequency. Shift insists on the reset.
keep_frequency:
        TEST_HELD KEY_SHIFT
        ret nz
        call reset_loses_frequency
        ret z
        jp avoid_reset

; A converted ROM may call routines, in RAM unless they are part of it. A reset would wipe them,
; and they count on page 2 having shown the cartridge's subslot.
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
        ld de,(record + RECORD_ROUTINES_AT)
        or d
        jr nz,_placed
        ld de,PLAY_QUEUES               ; a record of version 1
_placed:
        ld a,d
        cp $C0
        ret c
        ld hl,WINDOW
        ld bc,(record + RECORD_ROUTINES)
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

        END_VARIABLES switching_end - switching_to_ram
        PAD_TO $6000
