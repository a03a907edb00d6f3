; SPDX-License-Identifier: GPL-3.0-or-later
; Draws the menu: heading, one page of the list, a status line and the keys.

        VAR title, TITLE_LENGTH + 2

HEADING_ROW     equ 0
STRIPE_ROW      equ 2
LIST_ROW        equ 4
PAGE_SIZE       equ 16
STATUS_ROW      equ 21
KEYS_ROW        equ 23

LEFT_EDGE       equ 10
NUMBER_END      equ 27
TITLE_X         equ 32
TITLE_WIDTH     equ 206
RIGHT_EDGE      equ 246
SCROLL_BAR_X    equ 240
HELP_TEXT_X     equ 88

ON_PAPER macro width, colour
        db (width) & $FF, colour * 16 + PAPER
        endm

entry_runs:
        ON_PAPER TITLE_X, SOFT
        ON_PAPER SCROLL_BAR_X - TITLE_X, INK
        ON_PAPER 256 - SCROLL_BAR_X, FAINT
selected_runs:
        ON_PAPER 8, INK
        db SCROLL_BAR_X - 8, PAPER * 16 + INK
        ON_PAPER 256 - SCROLL_BAR_X, FAINT
help_runs:
        ON_PAPER HELP_TEXT_X, SOFT
        ON_PAPER 256 - HELP_TEXT_X, INK
ink_runs:
        ON_PAPER 256, INK
soft_runs:
        ON_PAPER 256, SOFT

; Everything that stays the same while the menu is open.
draw_frame:
        call screen_init
        ld hl,_heading_lines
        xor a
        call _paint
        call _paint
        call _paint
        call _paint
        ld a,STATUS_ROW - 1
        call _paint
        call _paint
        call _paint
        call _paint
        call heading_text
        ld a,HEADING_ROW
        call show_heading
        ld hl,_keys
        ld a,KEYS_ROW
        jp show_centred
_paint: push af
        call paint_lines
        pop af
        inc a
        ret
_heading_lines:                 ; fixed colours, which suit the dark band of any theme
        ds 9, YELLOW * 16 + BAND
        ds 7, DARK_YELLOW * 16 + BAND
        db BAND, BAND, BAND, BAND, RED, LIGHT_RED, YELLOW, LIGHT_GREEN
        db FAINT, PAPER, PAPER, PAPER, PAPER, PAPER, PAPER, PAPER
        db PAPER, PAPER, PAPER, PAPER, FAINT, BAND, BAND, BAND
        ds 8, YELLOW * 16 + BAND
        ds 8, BAND
        ds 8, GREY * 16 + BAND
_keys:  db SIGN_UP, SIGN_DOWN, " Choose    ", SIGN_LEFT, SIGN_RIGHT, " Page    "
        db "SPACE Start    F1 Help", 0

; Calls HL with A = each row of the page, counted from 0.
for_each_row:
        xor a
_row:   push af
        push hl
        call jump_to_hl
        call read_keys
        pop hl
        pop af
        inc a
        cp PAGE_SIZE
        jr nz,_row
        ret

draw_list:
        ld iy,list_colours
        call use_colours
        ld hl,_paint
        call for_each_row
        call draw_page
        ld a,(entry_count)
        cp FIRST_GAME + 1
        call c,draw_invitation
        jp draw_selection
_paint: ld hl,entry_runs
        jr paint_list_row

; Colours the cursor's row with the runs at HL.
paint_cursor_row:
        ld a,(cursor)
        and PAGE_SIZE - 1
paint_list_row:
        add a,LIST_ROW
        jp paint_runs

draw_page:
        ld hl,draw_row
        jr for_each_row

draw_row:
        push af
        call line_begin
        pop bc
        push bc
        ld a,(cursor)
        and -PAGE_SIZE & $FF
        add a,b
        ld hl,entry_count
        cp (hl)
        call c,draw_entry
        pop af
        push af
        call draw_scroll_bar
        pop af
        add a,LIST_ROW
        jp line_show

; A = entry. The second of a pair, and the one that starts by itself, have no number.
draw_entry:
        push af
        ld hl,second_entry
        cp (hl)
        ld hl,_second
        jr z,_label
        ld hl,autostart_entry
        cp (hl)
        ld hl,_autostart
        jr z,_label
        call entry_position
        ld l,a
        ld h,0
        call format_number
_label: ld a,NUMBER_END
        call draw_right
        pop af
        call fetch_title
        call shorten_title
        ld a,TITLE_X
        jp draw_text_at
_autostart:
        db SIGN_PLAY, 0
_second:
        db "2nd", 0

; A = entry. Returns HL = its title, without the padding.
fetch_title:
        call entry_record
        ld bc,RECORD_TITLE
        add hl,bc
        ld de,title
        ld c,TITLE_LENGTH
        ldir
        ex de,hl
        ld b,TITLE_LENGTH
_trim:  ld (hl),0
        dec hl
        ld a,(hl)
        cp ' '
        jr nz,_done
        djnz _trim
        ld (hl),b
_done:  ld hl,title
        ret

; Cuts the title at HL to the width of the list. Keeps HL.
shorten_title:
        call text_width
        cp TITLE_WIDTH + 1
        ret c
        push hl
        ld b,0
_next:  ld a,(hl)
        inc hl
        push hl
        call find_glyph
        pop hl
        add a,b
        ld b,a
        cp TITLE_WIDTH - 5
        jr c,_next
        ld (hl),0
        dec hl
        ld (hl),SIGN_ELLIPSIS
        pop hl
        ret

; Returns A = the page of entry A, counted from 0.
page_of:
        rept 4
        rrca
        endm
        and $0F
        ret

; Returns A = the number of pages.
count_pages:
        ld a,(entry_count)
        sub 1
        adc a,0
        call page_of
        inc a
        ret

; A = row. The rows share the pages out between them; those of this page are drawn thick.
draw_scroll_bar:
        ld c,a
        call count_pages
        cp 1
        ret z
        ld b,a
        xor a
_times: add a,c
        djnz _times
        call page_of
        ld b,a
        ld a,(cursor)
        call page_of
        cp b
        ld a,%00011111
        jr z,_draw
        ld a,%00000100
_draw:  ld hl,line + SCROLL_BAR_X
        ld b,8
_line:  ld (hl),a
        inc l
        djnz _line
        ret

draw_selection:
        ld a,(entry_count)
        or a
        ret z
        ld hl,selected_runs
        call paint_cursor_row
; The kind and size of the chosen entry, or its whole title if the list had to cut that.
draw_status:
        ld a,LEFT_EDGE
        call line_begin
        ld a,(cursor)
        call fetch_title
        call text_width
        cp TITLE_WIDTH + 1
        ld a,STATUS_ROW
        jp nc,show_centred
        ld a,(cursor)
        call entry_record
        push hl
        call record_kind
        call draw_text
        pop hl
        call record_kilobytes
        ld a,h
        or l
        call nz,_size
        ld a,RIGHT_EDGE - 74
        ld (pen_x),a
        call frames_per_second
        ld hl,_hertz
        call draw_count
        ld a,(cursor)
        call page_of
        inc a
        ld hl,_of
        call draw_count
        call count_pages
        ld hl,_end
        call draw_count
        ld a,STATUS_ROW
        jp line_show
_size:  push hl
        ld hl,_dot
        call draw_text
        pop hl
        call draw_number
        ld hl,_kilobytes
        jp draw_text
_dot:   db " ", SIGN_DOT, " ", 0
_kilobytes:
        db " KB", 0
_hertz: db " Hz ", SIGN_DOT, " p. ", 0
_of:    db "/"
_end:   db 0

; HL = record. Returns HL = the name of its mapper.
record_kind:
        ld de,RECORD_SYMBOL
        add hl,de
        ld c,(hl)
        ld hl,_kinds
_kind:  ld a,(hl)
        inc hl
        or a
        ret z
        cp c
        ret z
_skip:  ld a,(hl)
        inc hl
        or a
        jr nz,_skip
        jr _kind
_kinds: db "K", "Konami SCC", 0
        db "k", "Konami", 0
        db "a", "ASCII8", 0
        db "A", "ASCII16", 0
        db "M", "Plain ROM", 0
        db "X", "ASCII16-X", 0
        db "C", "Configuration", 0
        db 0, "Custom mapper", 0

; Draws the number A and then the text at HL.
draw_count:
        push hl
        ld l,a
        ld h,0
        call draw_number
        pop hl
        jp draw_text

; A = seconds left.
draw_countdown:
        push af
        ld a,LEFT_EDGE
        call line_begin
        ld hl,_starting
        call draw_text
        pop af
        ld hl,_seconds
        call draw_count
        ld hl,_cancel
        ld a,RIGHT_EDGE
        call draw_right
        ld a,STATUS_ROW
        jp line_show
_starting:
        db SIGN_PLAY, " Starting in ", 0
_seconds:
        db " s", 0
_cancel:
        db "ESC stays in the menu", 0

PICTURE_ROW     equ LIST_ROW + 4
PICTURE_ROWS    equ 4
PICTURE_BYTES   equ 6 * 8

; What a cartridge without games shows.
draw_invitation:
        ld hl,_picture
        ld de,PICTURE_ROW * 256 + (256 - PICTURE_BYTES) / 2
_strip: ld b,PICTURE_BYTES
        call vram_write
        push hl
        push de
        ld a,d
        ld hl,soft_runs
        call paint_runs
        pop de
        pop hl
        inc d
        ld a,d
        cp PICTURE_ROW + PICTURE_ROWS
        jr nz,_strip
        ld hl,(invitation)
        ld a,PICTURE_ROW + 5
        call show_heading
        ld hl,(invitation)
        xor a
        ld b,1
        cpir
        ld a,PICTURE_ROW + 8
        call show_centred
        ld a,PICTURE_ROW + 9
        jp show_centred
_picture:
        include "data/z80/menu/cartridge-picture.asm"

invitation_text:
        db "Room for your games", 0
        db "Add ROM files in Cartwright", 0
        db "and they will appear here.", 0

; help_lines has a key and its meaning for each row.
draw_help:
        ld iy,help_colours
        call use_colours
        ld hl,help_lines
        ld a,LIST_ROW
_row:   push af
        push hl
        ld hl,help_runs
        call paint_runs
        pop hl
        call line_begin
        ld a,HELP_TEXT_X - 10
        call draw_right
        ld a,HELP_TEXT_X
        call draw_text_at
        pop af
        push af
        push hl
        call line_show
        pop hl
        pop af
        inc a
        cp LIST_ROW + PAGE_SIZE
        jr nz,_row
        ld hl,_credit
        ld a,STATUS_ROW
        jp show_centred
_credit:
        db "Cartwright menu ", SIGN_DOT, " ESC goes back", 0

COMMON_HELP macro
        db SIGN_UP, " ", SIGN_DOWN, 0, "Choose an entry", 0
        db SIGN_LEFT, " ", SIGN_RIGHT, 0, "Turn the page", 0
        db "A-Z, 0-9", 0, "Type a title to find it", 0
        db "HOME", 0, "First entry", 0
        db "SPACE", 0, "Start (or joystick button A)", 0
        db "SHIFT+SPACE", 0, "Start with a reset", 0
        db "CTRL+SPACE", 0, "Start without a reset", 0
        db "GRAPH+SPACE", 0, "Start on the R800 (turbo R)", 0
        db "ESC", 0, "Leave the menu (or button B)", 0
        db "F2", 0, "50 or 60 Hz (MSX2 and later)", 0
        endm
