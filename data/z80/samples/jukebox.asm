; SPDX-License-Identifier: GPL-3.0-or-later
; The screen of the two music ROMs: a bar for each pitch, which jumps when a voice plays it.
; The including file has `title`, `captions`, `title_colours`, `bar_colours` and `start_chip`.

HAS_MAPPER      equ 1

        include "data/z80/samples/sample.asm"
        include "data/z80/samples/music.asm"
        include "data/z80/lib/slots.asm"

BAR_ROW         equ 8
BAR_ROWS        equ 8
BAR_COUNT       equ 32
BAR_FALL        equ 2

        VAR bar_heights, BAR_COUNT

main:   ld a,1
        call slot_of_page
        ld h,$80
        call ENASLT
        call start_chip
        call music_init
        call define_bars
        ld hl,title
        ld de,title_colours
        ld a,3
        call show_title
        ld hl,captions
        ld a,18
        call show_centred
        ld a,20
        call show_centred
        ld hl,_floor
        ld a,BAR_ROW + BAR_ROWS
        call paint_lines
        call draw_bars
        call ENASCR
_loop:  halt
        call music_frame
        call raise_bars
        call draw_bars
        jr _loop
_floor: db BLACK, WHITE, LIGHT_BLUE, BLUE, BLACK, BLUE, BLACK, BLACK

; In each row of bars, tile n is a bar n lines high.
define_bars:
        ld d,BAR_ROW
_row:   ld h,d
        ld l,0
        call vram_seek
        ld e,0
_tile:  ld b,8
_line:  ld a,e
        cp b
        ccf
        sbc a,a
        and %11111110
        bit 0,b
        jr z,_send
        xor a
_send:  out (c),a
        djnz _line
        inc e
        ld a,e
        cp 9
        jr nz,_tile
        ld a,d
        call seek_row_colours
        ld hl,bar_colours - BAR_ROW
        ld a,d
        call look_up
        ld b,0
        call vram_repeat
        inc d
        ld a,d
        cp BAR_ROW + BAR_ROWS
        jr nz,_row
        ret

raise_bars:
        ld hl,bar_heights
        ld b,BAR_COUNT
_fall:  ld a,(hl)
        sub BAR_FALL
        jr c,_down
        ld (hl),a
_down:  inc hl
        djnz _fall
        ld ix,voice_states
        ld b,VOICES
_voice: ld a,(ix+VOICE_NOTE)
        srl a
        sub 5                   ; the tunes stay between C2 and F6
        jr c,_next
        ld e,a
        ld d,0
        ld hl,bar_heights
        add hl,de
        ld c,(ix+VOICE_LEVEL)
        srl c
        srl c
        ld a,c
        srl a
        call _raise
        ld a,c
        call _raise
        ld a,c
        srl a
        call _raise
_next:  ld de,VOICE_SIZE
        add ix,de
        djnz _voice
        ret
_raise: cp (hl)
        jr c,_lower
        ld (hl),a
_lower: inc hl
        ret

draw_bars:
        ld hl,VRAM_NAMES + BAR_ROW * 32
        call vram_seek
        ld de,8 * (BAR_ROWS - 1)        ; D = the row's first tile, E = the height of its foot
_row:   ld hl,bar_heights
        ld b,BAR_COUNT
_bar:   ld a,(hl)
        inc hl
        sub e
        jr nc,_above
        xor a
_above: cp 8
        jr c,_tile
        ld a,8
_tile:  add a,d
        out (c),a
        djnz _bar
        ld a,d
        add a,32
        ld d,a
        ld a,e
        sub 8
        ld e,a
        jr nc,_row
        ret
