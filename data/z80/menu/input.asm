; SPDX-License-Identifier: GPL-3.0-or-later
; Keyboard and joysticks, merged into three rows of the key matrix. Presses are latched, so
; none is lost while a page is being drawn.

        LASTING_VAR keys_held, 3
        LASTING_VAR keys_pressed, 3
        LASTING_VAR repeat_timer, 1
        LASTING_VAR key_delay, 1        ; 0-9

FIRST_KEY_ROW   equ 6

; A key is its row, counted from FIRST_KEY_ROW, times 256, plus its bit.
KEY_SHIFT       equ $0001
KEY_CTRL        equ $0002
KEY_GRAPH       equ $0004
KEY_F1          equ $0020
KEY_F2          equ $0040
KEY_F3          equ $0080
KEY_F4          equ $0101
KEY_F5          equ $0102
KEY_ESC         equ $0104
KEY_TAB         equ $0108
KEY_RETURN      equ $0180
KEY_SPACE       equ $0201
KEY_HOME        equ $0202
KEY_INS         equ $0204
KEY_DEL         equ $0208
KEY_LEFT        equ $0210
KEY_UP          equ $0220
KEY_DOWN        equ $0240
KEY_RIGHT       equ $0280
KEY_ARROWS      equ KEY_LEFT | KEY_UP | KEY_DOWN | KEY_RIGHT

FIRST_REPEAT    equ 24          ; frames
GRAPHIC_PREFIX  equ 1           ; the BIOS types it and a letter for a graphic character

; Clears the zero flag if any of `keys`, all of one row, is down.
TEST_HELD macro keys
        ld a,(keys_held + (high (keys)))
        and low (keys)
        endm

; Keys that are down already, such as those held at boot, do not count as presses.
input_init:
        ld a,1                  ; C-BIOS would ignore typing for its first 256 frames
        ld (SCNCNT),a
        call read_keys
        call KILBUF
forget_presses:
        ld hl,0
        ld (keys_pressed),hl
        ld (keys_pressed + 1),hl
        ret

read_keys:
        call read_joysticks
        ld a,FIRST_KEY_ROW + 2
        ld hl,keys_held + 2
        call _row
        ld e,d
        ld a,FIRST_KEY_ROW + 1
        call _row
        ld e,0
        ld a,FIRST_KEY_ROW
_row:   push hl
        push de
        call SNSMAT
        pop de
        pop hl
        cpl
        or e
        ld b,a
        xor (hl)
        and b
        ld (hl),b
        push hl
        ld bc,keys_pressed - keys_held
        add hl,bc
        or (hl)
        ld (hl),a
        pop hl
        dec hl
        ret

; Returns both joysticks as keys: E for the row of the arrows, D for the row of Esc.
read_joysticks:
        ld de,0
        ld a,1
        call _port
        ld a,2
_port:  ld c,a
        ld hl,GTSTCK
        call _ask
        ld hl,_directions
        call add_a_to_hl
        ld a,(hl)
        or e
        ld e,a
        ld hl,GTTRIG
        call _ask
        and low KEY_SPACE
        or e
        ld e,a
        inc c
        inc c
        ld hl,GTTRIG
        call _ask
        and low KEY_ESC
        or d
        ld d,a
        ret
_ask:   push bc
        push de
        ld a,c
        call jump_to_hl
        pop de
        pop bc
        ret
_directions:                    ; a diagonal moves, and does not turn the page
        db 0, low KEY_UP, low KEY_UP, low KEY_RIGHT, low KEY_DOWN
        db low KEY_DOWN, low KEY_DOWN, low KEY_LEFT, low KEY_UP

; Sleeps until the next frame, then reads the keys and repeats a held arrow.
wait_for_frame:
        ei
        halt
        call read_keys
        ld hl,repeat_timer
        ld a,(keys_pressed + (high KEY_ARROWS))
        and low KEY_ARROWS
        jr nz,_restart
        TEST_HELD KEY_ARROWS
        jr z,_restart
        dec (hl)
        ret nz
        ld (keys_pressed + (high KEY_ARROWS)),a
        ld a,(key_delay)
        inc a
        add a,a
        ld (hl),a
        ret
_restart:
        ld (hl),FIRST_REPEAT
        ret

; Clears the zero flag if key DE was pressed, and forgets that press. Keeps HL.
take_press:
        push hl
        ld hl,keys_pressed
        ld a,d
        call add_a_to_hl
        ld a,(hl)
        and e
        push af
        xor (hl)
        ld (hl),a
        pop af
        pop hl
        ret

; Clears the zero flag if any key of the three rows was pressed.
any_press:
        ld hl,(keys_pressed)
        ld a,(keys_pressed + 2)
        or h
        or l
        ret

; Returns A = the next letter, digit or BACKSPACE typed, or 0. The BIOS knows the layout.
take_character:
        TEST_HELD KEY_F1 | KEY_F2 | KEY_F3
        ld b,a
        TEST_HELD KEY_F4 | KEY_F5
        or b
        call nz,KILBUF          ; function keys type whole words
        call CHSNS
        ld a,0
        ret z
        call CHGET
        cp BACKSPACE
        ret z
        cp GRAPHIC_PREFIX
        jr nz,_plain
        call KILBUF
        xor a
        ret
_plain: call to_letter_or_digit
        jr c,take_character
        ret

; Returns character A in upper case; sets the carry flag if it is neither.
to_letter_or_digit:
        cp '0'
        ret c
        cp '9' + 1
        ccf
        ret nc
        and ~('a' - 'A') & $FF
        cp 'A'
        ret c
        cp 'Z' + 1
        ccf
        ret

add_a_to_hl:
        add a,l
        ld l,a
        ret nc
        inc h
        ret

jump_to_hl:
        jp (hl)
