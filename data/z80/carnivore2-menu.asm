; SPDX-License-Identifier: GPL-3.0-or-later
; The boot menu of the Carnivore2 and Carnivore2+: the first 16 KB of flash.

        include "data/z80/lib/msx.asm"

REGISTERS       equ $4F80
REG_MODE        equ REGISTERS + $00
REG_NOTE        equ REGISTERS + $01     ; three bytes of a flash address; see leave_note
REG_BLOCK       equ REGISTERS + $05
REG_BANKS       equ REGISTERS + $06
REG_BANK_2      equ REGISTERS + $0C
REG_DEVICES     equ REGISTERS + $1E
REG_LEVELS      equ REGISTERS + $22
REG_EEPROM      equ REGISTERS + $23
REG_PSG         equ REGISTERS + $24
REG_SECOND_MODE equ REGISTERS + $29
REG_SECOND_SLOT equ REGISTERS + $2A
REG_SECOND_BLOCK equ REGISTERS + $2B
REG_SECOND_SEGMENT equ REGISTERS + $2F
REG_PSG_PORTS   equ REGISTERS + $30
REG_ID_PORT     equ REGISTERS + $35
REG_PLUS_SOUND  equ REGISTERS + $38     ; these two on a Carnivore2+ only
REG_SN_LEVEL    equ REGISTERS + $39
REGISTERS_END   equ REGISTERS + $40
BANK_SIZE       equ 6
BANKS_SIZE      equ 4 * BANK_SIZE
BANK_MODE       equ 3
BANK_RAM        equ %00100000
BANK_DISABLED   equ %00001000

MODE_AT_4F80    equ %00100000
MODE_SCC        equ %00010000
MODE_DELAYED    equ %00001000           ; changes wait for a fetch at 0000h...
MODE_ON_READ    equ %00000100           ; ...or, with this, for a read of 4000h
MODE_POWER_ON   equ MODE_AT_4F80 | MODE_SCC
DEVICE_FLASH    equ %00000001
DEVICE_IDE      equ %00000010
DEVICES_EXPANDED equ %10000000

RECORD_NUMBER   equ $00
RECORD_BLOCK    equ $02
RECORD_BLOCKS   equ $03
RECORD_SYMBOL   equ $04
RECORD_TITLE    equ $05
RECORD_BANKS    equ $23
RECORD_DEVICES  equ $3B
RECORD_MODE     equ $3C
RECORD_SIZE_CLASS equ $3D
RECORD_START    equ $3E
RECORD_SIZE     equ $40
TITLE_LENGTH    equ 30
SIZE_CLASS_48_KB equ $0E
FIRST_GAME      equ 1

NOTE_RESTARTED  equ $C5
NOTE_START      equ $C6

        org $4000
        ROM_HEADER entry
model:  db "CMFCCFRC", 0                ; RBSC's tools look for this; CMFCSDCF on a Carnivore2+
        db "v1.10", 0                   ; tools take 2.00 and later for RBSC's versions
entry:  jp init
        db "Cartwright", 0

        PAD_TO REGISTERS_END            ; the registers hide the flash beneath them

        include "data/z80/menu/menu.asm"
        include "data/z80/menu/carnivore2-eeprom.asm"
        include "data/z80/menu/carnivore2-settings.asm"
        include "data/z80/menu/carnivore2-directory.asm"
        include "data/z80/menu/carnivore2-pair.asm"

init:   ENTER_FROM_BIOS
        call menu_init
        call load_settings
        call is_default_entry_running
        jr z,_pass
        TEST_HELD KEY_F5
        jp nz,return_to_bios
        call apply_sound_and_ports
        call is_plus_model
        call z,apply_sn76489
        ld a,MODE_AT_4F80
        ld (REG_MODE),a
        ld hl,_directory_bank
        call set_bank_2
        ld a,(REG_NOTE)
        cp NOTE_START
        jp z,resume_start
        cp NOTE_RESTARTED
        jr z,_list
        ld a,(settings + SETTING_DOUBLE_RESET)
        dec a
        ld a,NOTE_RESTARTED
        jp z,leave_note
_list:  call menu_begin
        call read_directory
        ld a,(settings + SETTING_AUTOSTART)
        ld c,a
        ld de,entry_position
        call find_entry
        ld (autostart_entry),a
        jp menu_run
_pass:  call apply_frequency
        jp return_to_bios
_directory_bank:
        db $F8, $70, 1, $05, $FF, high DIRECTORY

; The default entry resets with the menu still mapped, which must then make way for DOS.
; Sets the zero flag in that case.
is_default_entry_running:
        ld a,(REG_MODE)
        cp MODE_POWER_ON | MODE_DELAYED
        ret nz
        ld hl,REG_BANKS
        ld de,_banks
        ld b,BANKS_SIZE
_byte:  ld a,(de)
        cp (hl)
        ret nz
        inc hl
        inc de
        djnz _byte
        ret
_banks: db $F8, $50, 0, $85, $3F, $40
        db $F8, $70, 1, $8C, $3F, $60
        db $F8, $90, 2, $8C, $3F, $80
        db $F8, $B0, 3, $8C, $3F, $A0

; Sets the zero flag on a Carnivore2+.
is_plus_model:
        ld a,(model + 4)
        cp 'S'
        ret

heading_text:
        call is_plus_model
        ld hl,_plus
        ret z
        ld hl,_plain
        ret
_plain: db "CARNIVORE2", 0
_plus:  db "CARNIVORE2+", 0

hide_directory:
        ld hl,no_bank
set_bank_2:
        ld de,REG_BANK_2
        ld bc,BANK_SIZE
        ldir
        ret
no_bank:
        ds BANK_SIZE

leave_menu:
        call close_screen
        call hide_directory
        ld a,MODE_POWER_ON
        ld (REG_MODE),a
        jp return_to_bios

start_entry:
        call fetch_record
        ld a,(record + RECORD_NUMBER)
        ld c,a
        ld a,SETTING_LAST_USED
        call eeprom_write
        ld a,(cursor)
        call entry_position
        ld h,high slot_at
        ld l,a
        ld a,(hl)
        ld (REG_NOTE + 1),a
        call plan_pair
        call close_screen
        ld a,(record + RECORD_START)
        bit START_RESET,a
        jr z,start_now
        call mark_warm_boot
        call must_resume
        jr nz,start_after_reset
        ld a,(record + RECORD_MODE)
        and ~MODE_ON_READ & $FF
        ld b,MODE_POWER_ON | MODE_DELAYED
        jr switch_cartridge

start_now:
        ld a,(record + RECORD_MODE)
        or MODE_ON_READ
        ld b,MODE_AT_4F80 | MODE_DELAYED | MODE_ON_READ
; A = the entry's mode, B = the mode while its registers are loaded.
switch_cartridge:
        ld (record + RECORD_MODE),a
        ld a,b
        ld (REG_MODE),a
        call switch_second_in
        ld hl,switching
        ld bc,switching_end - switching
        jp launch
switching:
        ld a,(record + RECORD_BLOCK)
        ld (REG_BLOCK),a
        ld hl,record + RECORD_BANKS
        ld de,REG_BANKS
        ld bc,RECORD_MODE + 1 - RECORD_BANKS
        ldir
        ld a,($4000)
switching_end:

; Clears the zero flag if a reset would lose the chosen frequency, and the menu can stay in view
; through the reset to finish the start. The default entry's banks show the menu anyway.
must_resume:
        call reset_loses_frequency
        ret z
        ld a,(record + RECORD_DEVICES)
        and DEVICE_FLASH | DEVICES_EXPANDED
        ret z
        ld a,(record + RECORD_BLOCKS)
        or a
        ret nz
        ld a,(record + RECORD_BANKS + BANK_MODE)
        and BANK_RAM | BANK_DISABLED
        ret

; Resets with the entry's devices but the menu's banks; resume_start does the rest.
start_after_reset:
        ld a,(frequency)
        ld (REG_NOTE + 2),a
        ld a,MODE_POWER_ON | MODE_DELAYED
        ld (REG_MODE),a
        ld a,(record + RECORD_DEVICES)
        or DEVICE_FLASH
        ld (REG_DEVICES),a
        ld a,NOTE_START
; Resets, leaving A where the next run of the menu finds it. The registers outlast a jump to
; 0000h, which RAM may not, and the reset button clears them.
leave_note:
        ld (REG_NOTE),a
        call hide_directory
        di
        rst 0

resume_start:
        ld a,NOTE_RESTARTED
        ld (REG_NOTE),a
        ld a,(REG_NOTE + 2)
        and R9_50_HZ
        ld (frequency),a
        call apply_frequency
        ld a,(REG_NOTE + 1)
        call record_in_slot
        call copy_record
        ld a,1 << START_JUMP
        ld (record + RECORD_START),a
        xor a
        ld (second_mode),a
        jp start_now

cartridge_keys:
        dw KEY_F3, go_to_last_used
        dw KEY_F4, choose_second
        dw KEY_INS, set_autostart
        dw KEY_DEL, clear_autostart
        db 0

go_to_last_used:
        ld a,SETTING_LAST_USED
        call eeprom_read
        ld c,a
        ld de,entry_number
        call find_entry
        jp move_cursor

set_autostart:
        ld a,(cursor)
        ld b,a
        call entry_position
        jr store_autostart

clear_autostart:
        ld a,NO_ENTRY
        ld b,a
; A = position, B = entry.
store_autostart:
        ld c,a
        ld a,b
        ld (autostart_entry),a
        ld a,SETTING_AUTOSTART
        call eeprom_write
        jp draw_list

help_lines:
        COMMON_HELP
        db "F3", 0, "The entry started last", 0
        db "F4", 0, "Make it the second cartridge", 0
        db "INS, DEL", 0, "Set or clear autostart", 0
        db "Hold F3", 0, "At boot: default settings", 0
        db "Hold F4", 0, "At boot: no autostart", 0
        db "Hold F5", 0, "At boot: skip this menu", 0

        END_VARIABLES switching_end - switching
        PAD_TO $8000
