; SPDX-License-Identifier: GPL-3.0-or-later
; The boot menu, less what depends on the cartridge. The including file provides:
;
;   FIRST_GAME                  how many entries a cartridge without games has
;   RECORD_SIZE, RECORD_SYMBOL, RECORD_START, RECORD_TITLE, TITLE_LENGTH
;   entry_record                A = entry; returns HL = its record, and keeps BC
;   entry_position              A = entry; returns A = the number to show
;   record_kilobytes            HL = record; returns HL = the size, or 0
;   heading_text                returns HL
;   start_entry, leave_menu     neither returns, but start_entry may jump to refuse_entry
;   cartridge_keys, help_lines  its own keys, and the 16 rows of the help screen
;
; It calls menu_init and menu_begin, fills in the variables here, in colours.asm and in input.asm,
; and jumps to menu_run. Entries are counted from 0 in the order shown.

        include "data/z80/menu/memory.asm"

        VAR entry_count, 1
        VAR cursor, 1
        VAR autostart_entry, 1
        VAR second_entry, 1     ; to be started beside the chosen one
        VAR invitation, 2       ; what an empty list says: a heading and two lines
        VAR menu_stack, 2
        LASTING_VAR autostart_delay, 1  ; seconds

NO_ENTRY        equ $FF
MAX_DELAY       equ 9
DEFAULT_DELAY   equ 3
DEFAULT_KEY_DELAY equ 1

        include "data/z80/lib/slot-registers.asm"
        include "data/z80/lib/slots.asm"
        include "data/z80/lib/screen.asm"
        include "data/z80/lib/text.asm"
        include "data/z80/menu/input.asm"
        include "data/z80/menu/colours.asm"
        include "data/z80/menu/view.asm"
        include "data/z80/menu/find.asm"
        include "data/z80/menu/start.asm"

; Keys are read from here on, and the cartridge shows in page 2 as well.
menu_init:
        call input_init
        jp take_over

; Until here only LASTING_VARs can be used.
menu_begin:
        call borrow_ram
        ld hl,invitation_text
        ld (invitation),hl
        ld a,NO_ENTRY
        ld (second_entry),a
        xor a
        ld (cursor),a
        jp forget_typing

; These three take a stored setting in A, and fall back on the default if it is out of range.
set_autostart_delay:
        cp MAX_DELAY + 1
        jr c,_valid
        ld a,DEFAULT_DELAY
_valid: ld (autostart_delay),a
        ret

set_key_delay:
        cp MAX_DELAY + 1
        jr c,_valid
        ld a,DEFAULT_KEY_DELAY
_valid: ld (key_delay),a
        ret

set_frequency:
        and %11
        bit 0,a
        jr z,_valid
        ld a,OWN_FREQUENCY
_valid: ld (frequency),a
        ret

menu_run:
        ld (menu_stack),sp
        call apply_frequency
        ld a,(autostart_entry)
        cp NO_ENTRY
        jr z,_stay
        ld b,a
        TEST_HELD KEY_F4 | KEY_ESC | KEY_TAB
        jr nz,_stay
        ld a,b
        ld (cursor),a
        ld a,(autostart_delay)
        or a
        jp z,start_entry
        call open_screen
        call count_down
        call draw_status
        jr menu_loop
_stay:  call open_screen
menu_loop:
        call wait_for_frame
        call follow_typing
        ld hl,menu_keys
        call handle_keys
        ld hl,cartridge_keys
        call handle_keys
        jr menu_loop

; Stays in the menu, and gives the reason at HL.
refuse_entry:
        ld sp,(menu_stack)
        push hl
        ld a,(screen_saved)
        or a
        call z,open_screen
        pop hl
        call show_notice
        jr menu_loop

; HL = text for the status line, until the cursor moves.
show_notice:
        call forget_typing
        ld a,STATUS_ROW
        jp show_centred

open_screen:
        call save_screen
        call draw_frame
        call draw_list
        jp ENASCR

; Starts the entry, unless a key comes first. That key then has its usual effect, except Esc.
count_down:
        ld a,(autostart_delay)
_second:
        push af
        call draw_countdown
        call frames_per_second
        ld b,a
_frame: push bc
        call wait_for_frame
        call CHSNS
        call z,any_press
        pop bc
        jr nz,_stop
        djnz _frame
        pop af
        dec a
        jr nz,_second
        jp start_entry
_stop:  pop af
        ld de,KEY_TAB
        call take_press
        ld de,KEY_ESC
        jp take_press

; HL = pairs of a key and its routine, ending with 0.
handle_keys:
        ld e,(hl)
        inc e
        dec e
        ret z
        inc hl
        ld d,(hl)
        inc hl
        call take_press
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        push hl
        ex de,hl
        call nz,jump_to_hl
        pop hl
        jr handle_keys

menu_keys:
        dw KEY_LEFT, previous_page
        dw KEY_RIGHT, next_page
        dw KEY_UP, previous_entry
        dw KEY_DOWN, next_entry
        dw KEY_HOME, first_entry
        dw KEY_SPACE, take_space
        dw KEY_RETURN, start_chosen
        dw KEY_ESC, leave_menu
        dw KEY_F1, show_help
        dw KEY_F2, switch_frequency
        db 0

previous_page:
        ld a,(cursor)
        and -PAGE_SIZE & $FF
        sub PAGE_SIZE
        jr nc,move_cursor
first_entry:
        xor a
        jr move_cursor

next_page:
        ld a,(cursor)
        or PAGE_SIZE - 1
        inc a
        ret z
        jr move_cursor

previous_entry:
        ld a,(cursor)
        dec a
        jr move_cursor

next_entry:
        ld a,(cursor)
        inc a
; Moves to entry A, if there is one.
move_cursor:
        ld hl,entry_count
        cp (hl)
        ret nc
        push af
        ld hl,entry_runs
        call paint_cursor_row
        pop af
        ld hl,cursor
        ld b,(hl)
        ld (hl),a
        xor b
        and -PAGE_SIZE & $FF
        call nz,draw_page
        jp draw_selection

start_chosen:
        ld a,(entry_count)
        or a
        ret z
        jp start_entry

switch_frequency:
        call toggle_frequency
        jp draw_selection

show_help:
        call forget_typing
        call draw_help
_wait:  call wait_for_frame
        call take_character
        or a
        call z,any_press
        jr z,_wait
        call input_init
        ld hl,_nothing
        ld a,STATUS_ROW
        call show_centred
        jp draw_list
_nothing:
        db 0
