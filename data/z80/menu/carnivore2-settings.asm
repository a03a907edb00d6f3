; SPDX-License-Identifier: GPL-3.0-or-later
; Reads the EEPROM and acts on it. Addresses and defaults are those of RBSC's menu 2.54, so one
; EEPROM serves both menus.

SETTING_LEVELS          equ $01
SETTING_FREQUENCY       equ $02
SETTING_PSG             equ $03
SETTING_SORT            equ $04
SETTING_KEY_DELAY       equ $06
SETTING_COLOURS         equ $07
SETTING_CUSTOM          equ $17 ; CUSTOM_VALID vouches for 04h to 16h
SETTING_DOUBLE_RESET    equ $18
SETTING_MONO            equ $19
SETTING_LAST_USED       equ $1A
SETTING_AUTOSTART       equ $1C
SETTING_PSG_PORTS       equ $1E
SETTING_DELAY           equ $1F
SETTING_ID_PORT         equ $21
SETTING_SN76489         equ $22
SETTINGS_SIZE           equ $23

CUSTOM_VALID            equ $42
LEVELS_VALID            equ %10000000
LEVELS_MARK             equ %11000000
SN76489_MODE            equ %00110000
LEVELS_MONO             equ %10000000
DEFAULT_LEVELS          equ $1B
FIRST_ID_PORT           equ $F0

        LASTING_VAR settings, SETTINGS_SIZE

; With F3 held, the chip counts as blank.
load_settings:
        ld hl,settings
        xor a
_byte:  push af
        call eeprom_read
        ld (hl),a
        TEST_HELD KEY_F3
        jr z,_keep
        ld (hl),$FF
_keep:  inc hl
        pop af
        inc a
        cp SETTINGS_SIZE
        jr nz,_byte
        call load_appearance
        ld a,(settings + SETTING_DELAY)
        call set_autostart_delay
        ld a,(settings + SETTING_FREQUENCY)
        jp set_frequency

load_appearance:
        ld hl,settings + SETTING_COLOURS
        ld a,(settings + SETTING_CUSTOM)
        cp CUSTOM_VALID
        jr z,_copy
        xor a
        ld (settings + SETTING_SORT),a
        dec a
        ld (settings + SETTING_KEY_DELAY),a
        ld hl,_standard
        call is_plus_model
        jr nz,_copy
        ld hl,_standard_plus
_copy:  ld de,list_colours
        ld bc,8
        ldir
        ld a,(settings + SETTING_KEY_DELAY)
        jp set_key_delay
_standard:
        db $07, $77, $01, $43, $07, $77, $01, $14
_standard_plus:
        db $07, $77, $03, $15, $07, $77, $03, $12

apply_sound_and_ports:
        ld a,(settings + SETTING_LEVELS)
        xor LEVELS_VALID
        cp %01000000
        jr c,_levels
        ld a,DEFAULT_LEVELS
_levels:
        ld b,a
        ld a,(settings + SETTING_MONO)
        dec a
        ld a,b
        jr nz,_stereo
        or LEVELS_MONO
_stereo:
        ld (REG_LEVELS),a
        ld a,(settings + SETTING_PSG)
        ld (REG_PSG),a
        ld a,(settings + SETTING_PSG_PORTS)
        cp 1
        jr z,_ports
        xor a
_ports: ld (REG_PSG_PORTS),a
        ld a,(settings + SETTING_ID_PORT)
        cp $FF
        jr nz,_chosen
        ld a,(own_slot)
        and 3
        add a,FIRST_ID_PORT - 1
_chosen:
        sub FIRST_ID_PORT
        cp 3
        jr c,_id
        xor a
_id:    add a,FIRST_ID_PORT
        ld (REG_ID_PORT),a
        ret

apply_sn76489:
        ld hl,settings + SETTING_SN76489
        ld a,(REG_PLUS_SOUND)
        xor (hl)
        and ~SN76489_MODE & $FF
        xor (hl)
        ld (REG_PLUS_SOUND),a
        ld a,(hl)
        and LEVELS_MARK
        cp LEVELS_VALID
        ret nz
        ld a,(hl)
        ld (REG_SN_LEVEL),a
        ret
