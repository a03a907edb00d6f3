; SPDX-License-Identifier: GPL-3.0-or-later
; Finding a title as it is typed. Only letters and digits count, in a title too, so "metalgear"
; and "metal gear" both find "Metal Gear".

MAX_TYPED       equ 24
TYPING_FRAMES   equ 90          ; a longer pause begins a new title
SPACE_FRAMES    equ 50          ; how long Space waits to see whether the title goes on
BACKSPACE       equ 8

        VAR typed, MAX_TYPED + 1
        VAR typed_length, 1
        VAR typing_timer, 1
        VAR space_waits, 1
        VAR found_entry, 1
        VAR word_follows, 1     ; in a title that was found

forget_typing:
        xor a
        ld (typed_length),a
        ld (typing_timer),a
        ld (space_waits),a
        ld (word_follows),a
        ret

; Once a frame, before the other keys are handled.
follow_typing:
        call take_character
        or a
        jr z,_no_more
        call type_character
        jr follow_typing
_no_more:
        ld hl,typing_timer
        or (hl)
        ret z
        ld a,(keys_pressed + (high KEY_ARROWS))
        and low (KEY_ARROWS | KEY_HOME)
        jr nz,_stop
        dec (hl)
        ret nz
        ld a,(space_waits)
        or a
        jp nz,start_chosen
_stop:  call forget_typing
        jp draw_status

; Space starts the entry, but it may also be the gap between two words of a title.
take_space:
        TEST_HELD KEY_SHIFT | KEY_CTRL | KEY_GRAPH
        jp nz,start_chosen
        ld hl,word_follows
        or (hl)
        jp z,start_chosen
        ld (hl),0
        ld (space_waits),a
        ld a,SPACE_FRAMES
        ld (typing_timer),a
        ret

; A = a letter, a digit or BACKSPACE. One that no title goes on with is dropped, unless it is the
; second: then it begins anew, so that pressing a letter again goes to its next title.
type_character:
        ld c,a
        ld a,(entry_count)
        or a
        ret z
        ld a,c
        cp BACKSPACE
        ld a,(typed_length)
        jr z,_erase
        cp MAX_TYPED
        jr z,_show
        ld hl,typed
        call add_a_to_hl
        ld (hl),c
        ld a,(typed_length)
        inc a
        push bc
        call find_typed
        pop bc
        jr nz,_show
        ld a,(typed_length)
        cp 2
        jr nz,_erase
        call forget_typing
        ld a,c
        jr type_character
_erase: sub 1
        adc a,0
        call find_typed
_show:  ld a,TYPING_FRAMES
        ld (typing_timer),a
        xor a
        ld (space_waits),a
        ld a,LEFT_EDGE
        call line_begin
        ld hl,_find
        call draw_text
        ld hl,typed
        call draw_text
        ld a,STATUS_ROW
        jp line_show
_find:  db "Find: ", 0

; Cuts the typed text to length A and moves to its title; sets the zero flag if there is none.
; One letter leads to the next title after the cursor, and more to the first of the list.
find_typed:
        ld (typed_length),a
        ld hl,typed
        ld c,a
        call add_a_to_hl
        xor a
        ld (hl),a
        ld (word_follows),a
        or c
        ret z
        ld a,NO_ENTRY
        ld (found_entry),a
        dec c
        jr nz,_search
        ld a,(cursor)
_search:
        ld c,a
        ld a,(entry_count)
        ld b,a
_next:  inc c
        ld a,(entry_count)
        cp c
        jr nz,_compare
        ld c,0
_compare:
        push bc
        call compare_title
        pop bc
        djnz _next
        ld a,(found_entry)
        cp NO_ENTRY
        ret z
        call move_cursor
        or 1
        ret

; Notes entry C if it is the first whose title begins as typed, or if that is its whole title.
compare_title:
        ld a,c
        call entry_record
        ld de,RECORD_TITLE
        add hl,de
        ld de,typed
        ld b,TITLE_LENGTH
_same:  call _letter
        ret c
        ex de,hl
        cp (hl)
        ex de,hl
        ret nz
        inc de
        ld a,(de)
        or a
        jr nz,_same
        ld e,b
        call _letter
        jr c,_found
        ld a,e
        sub b
        dec a
        jr z,_begins
        ld (word_follows),a
_begins:
        ld a,(found_entry)
        cp NO_ENTRY
        ret nz
_found: ld a,c
        ld (found_entry),a
        ret
_letter:                        ; the next of the B characters at HL; the carry flag at the end
        ld a,b
        cp 1
        ret c
        dec b
        ld a,(hl)
        inc hl
        call to_letter_or_digit
        jr c,_letter
        ret
