; SPDX-License-Identifier: GPL-3.0-or-later
; Proportional text. A row is composed in RAM, from left to right, and then shown.
; Texts end with a zero. These routines change every register unless they say otherwise.

        PAGE_VAR line, 256 + 8  ; the last glyph may touch one cell more
        VAR pen_x, 1
        VAR middle, 128
        VAR digits, 6

WIDEST_DOUBLED  equ 120

; Starts an empty row with the pen at x = A. Keeps HL.
line_begin:
        ld (pen_x),a
        push hl
        xor a
        ld hl,line
_clear: rept 8
        ld (hl),a
        inc l
        endm
        jr nz,_clear
        pop hl
        ret

; Shows the composed row as row A.
line_show:
        ld d,a
        ld e,0
        ld b,e
        ld hl,line
        jp vram_write

; Shows the composed row at twice its height, as rows A and A + 1.
line_show_tall:
        ld h,a
        ld l,0
        call vram_seek
        ld hl,line
        call _half
        ld l,4
_half:  ld d,32
_cell:  ld e,4
_twice: ld a,(hl)
        ld b,2
        call vram_repeat
        inc l
        dec e
        jr nz,_twice
        ld a,l
        add a,4
        ld l,a
        dec d
        jr nz,_cell
        ret

; Stretches the middle half of the composed row over the whole of it.
line_widen:
        ld hl,line + 64
        ld de,middle
        ld bc,128
        ldir
        ld de,middle
        ld ix,line
_cell:  ld c,8
_line:  ld a,(de)
        inc de
        ld b,8
_pixel: rlca
        adc hl,hl
        rrca
        rlca
        adc hl,hl
        djnz _pixel
        ld (ix+0),h
        ld (ix+8),l
        inc ix
        dec c
        jr nz,_line
        ld a,ixl
        add a,8
        ld ixl,a
        jr nc,_cell
        ret

; Shows the text at HL alone in the middle of row A. HL ends past the text.
show_centred:
        push af
        call line_begin
        call draw_centred
        pop af
        push hl
        call line_show
        pop hl
        ret

; The same over rows A and A + 1, and twice as wide if there is room.
show_heading:
        push af
        call line_begin
        call text_width
        push af
        call draw_centred
        pop af
        cp WIDEST_DOUBLED + 1
        call c,line_widen
        pop af
        jp line_show_tall

draw_centred:
        call text_width
        cpl
        srl a
        jr draw_text_at

; Draws the text at HL so that it ends at x = A.
draw_right:
        push af
        call text_width
        ld b,a
        pop af
        sub b
draw_text_at:
        ld (pen_x),a
; Draws the text at HL. HL ends past it.
draw_text:
        ld a,(hl)
        inc hl
        or a
        ret z
        push hl
        call draw_character
        pop hl
        jr draw_text

draw_number:
        call format_number
        jr draw_text

; Returns A = the width of the text at HL, at most 255. Keeps HL.
text_width:
        push hl
        ld b,0
_next:  ld a,(hl)
        or a
        jr z,_done
        inc hl
        push hl
        call find_glyph
        pop hl
        add a,b
        ld b,a
        jr nc,_next
        ld b,255
_done:  ld a,b
        pop hl
        ret

; A = character. Returns HL = its rows and A = its advance. Keeps BC.
find_glyph:
        sub ' '
        cp FONT_GLYPHS
        jr c,_known
        ld a,'?' - ' '
_known: ld l,a
        ld h,0
        ld d,h
        ld e,l
        add hl,hl
        add hl,hl
        add hl,hl
        add hl,de
        ld de,font
        add hl,de
        ld a,(hl)
        inc hl
        ret

; Draws character A, unless it would pass the right edge.
draw_character:
        call find_glyph
        ex de,hl
        ld hl,pen_x
        ld c,(hl)
        add a,c
        ret c
        ld (hl),a
        ld a,c
        exx                     ; HL' and DE' walk down the two cells that the glyph touches
        and %11111000
        ld l,a
        ld h,high line
        ld de,8
        ex de,hl
        add hl,de
        ex de,hl
        exx
        ld a,c
        and %00000111
        ld c,a
        ld b,0
        ld ix,_shift
        add ix,bc
        ld b,8
_row:   ld a,(de)
        inc de
        or a
        jr z,_blank
        ld l,a
        ld h,0
        jp (ix)
_shift: rept 8
        add hl,hl
        endm
        ld a,h
        exx
        or (hl)
        ld (hl),a
        exx
        ld a,l
_blank: exx
        ld (de),a
        inc l
        inc e
        exx
        djnz _row
        ret

; HL = number. Returns HL = its decimal text.
format_number:
        ld de,digits + 5
        xor a
        ld (de),a
_digit: xor a
        ld b,16
_bit:   add hl,hl
        rla
        cp 10
        jr c,_small
        sub 10
        inc l
_small: djnz _bit
        add a,'0'
        dec de
        ld (de),a
        ld a,h
        or l
        jr nz,_digit
        ex de,hl
        ret

        include "data/z80/lib/font.asm"
