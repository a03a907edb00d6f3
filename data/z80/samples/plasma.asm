; SPDX-License-Identifier: GPL-3.0-or-later
; Plasma: three sine waves added up into a ring of colours, with a tune on the PSG.

VOICES          equ 3
STEPS_PER_SECOND equ 9

        include "data/z80/samples/sample.asm"
        include "data/z80/samples/music.asm"

HALF_ROWS       equ 10          ; above and below the title
RING_COLOURS    equ 8
DITHERS         equ 4

        VAR time, 1
        PAGE_VAR column_wave, 32
        VAR diagonal_wave, 32 + SCREEN_ROWS
        VAR row_wave, SCREEN_ROWS

main:   ld h,0
_third: push hl
        call define_tiles
        pop af
        add a,8
        ld h,a
        cp SCREEN_ROWS
        jr nz,_third
        ld hl,_title
        ld de,cool_title
        ld a,HALF_ROWS
        call show_title
        ld hl,_caption
        ld a,HALF_ROWS + 2
        call show_centred
        call music_init
        call ENASCR
_loop:  call move_waves
        xor a
        call draw_half
        ld a,SCREEN_ROWS - HALF_ROWS
        call draw_half
        jr _loop
_title: db "PLASMA", 0
_caption:
        db "Three sine waves, three PSG voices", 0

; Makes the first 32 tiles of the third that starts at row H fade from each colour to the next.
define_tiles:
        push hl
        ld l,0
        call vram_seek
        ld d,RING_COLOURS
_shape: ld hl,_dithers
        ld b,DITHERS * 8
        call vram_send
        dec d
        jr nz,_shape
        pop af
        call seek_row_colours
        ld hl,_ring
        ld d,RING_COLOURS
_colour:
        ld e,(hl)
        inc hl
        ld a,(hl)
        rept 4
        add a,a
        endm
        or e
        ld b,DITHERS * 8
        call vram_repeat
        dec d
        jr nz,_colour
        ret
_dithers:
        db $00, $00, $00, $00, $00, $00, $00, $00
        db $88, $22, $88, $22, $88, $22, $88, $22
        db $AA, $55, $AA, $55, $AA, $55, $AA, $55
        db $EE, $BB, $EE, $BB, $EE, $BB, $EE, $BB
_ring:  db BLACK, BLUE, LIGHT_BLUE, CYAN, YELLOW, LIGHT_RED, MAGENTA, BLUE, BLACK

move_waves:
        ld hl,time
        inc (hl)
        ld a,(hl)
        ld de,column_wave
        ld bc,32 * 256 + 9
        add a,a
        call _wave
        ld a,(time)
        neg
        ld bc,256 * (32 + SCREEN_ROWS) + 5
        call _wave
        ld a,(time)
        ld b,a
        add a,a
        add a,b
        ld bc,SCREEN_ROWS * 256 + 11
_wave:  ld h,high sine          ; B values from phase A on, C apart
_value: ld l,a
        ld a,(hl)
        ld (de),a
        inc e
        ld a,l
        add a,c
        djnz _value
        ret

; Takes a frame to draw the rows from A on.
draw_half:
        push af
        halt
        call music_frame
        pop af
        ld l,a
        ld h,0
        rept 5
        add hl,hl
        endm
        ld de,VRAM_NAMES
        add hl,de
        call vram_seek
        ld b,HALF_ROWS
_row:   push bc
        push af
        ld hl,row_wave
        call look_up
        ld ixl,a
        pop af
        push af
        ld de,column_wave
        add a,low diagonal_wave
        ld l,a
        ld b,32
_cell:  ld a,(de)
        add a,(hl)
        add a,ixl
        rrca
        rrca
        rrca
        and RING_COLOURS * DITHERS - 1
        out (c),a
        inc e
        inc l
        djnz _cell
        pop af
        pop bc
        inc a
        djnz _row
        ret

play_voice:
        call voice_tone
        jp psg_tone

voices: VOICE melody, $DF, 3
        VOICE chords, $AF, 9
        VOICE bass, $DF, 7

melody: db STEPS + 3, E5, A5, STEPS + 2, B5, STEPS + 4, C6, STEPS + 2, B5, A5
        db STEPS + 3, C6, A5, STEPS + 2, F5, STEPS + 8, A5
        db STEPS + 3, G5, E5, STEPS + 2, G5, STEPS + 4, C6, STEPS + 2, D6, E6
        db STEPS + 6, D6, STEPS + 2, B5, STEPS + 8, G5
        db STEPS + 3, E6, C6, STEPS + 2, A5, STEPS + 4, E6, STEPS + 2, D6, C6
        db STEPS + 3, A5, C6, STEPS + 2, F6, STEPS + 4, E6, C6
        db STEPS + 3, D6, B5, STEPS + 2, G5, STEPS + 4, B5, STEPS + 2, C6, D6
        db STEPS + 6, B5, STEPS + 2, Gs5, STEPS + 8, E5
        db REPEAT

chords: db STEPS + 1
        ARPEGGIO A3, C4, E4
        ARPEGGIO A3, C4, F4
        ARPEGGIO G3, C4, E4
        ARPEGGIO G3, B3, D4
        ARPEGGIO A3, C4, E4
        ARPEGGIO A3, C4, F4
        ARPEGGIO G3, B3, D4
        ARPEGGIO Gs3, B3, E4
        db REPEAT

bass:   irp root, A2, F2, C2, G2, A2, F2, G2, E2
        OCTAVE_BASS root
        endm
        db REPEAT

        PAD_TO ($ + 255) & $FF00
; Two parabolas are near enough.
sine:   rept 128, phase
        db 72 + phase * (128 - phase) / 58
        endm
        rept 128, phase
        db 72 - phase * (128 - phase) / 58
        endm

        PAD_TO $6000
