; SPDX-License-Identifier: GPL-3.0-or-later
; What every sample ROM starts with. The including file has `main`, and a mapper ROM also has the
; macro SIGNATURE, since its size alone would not tell emulators that it has a mapper.

        include "data/z80/lib/msx.asm"

        org $4000
        ROM_HEADER init
        if defined HAS_MAPPER
        SIGNATURE
        endif

        include "data/z80/lib/screen.asm"
        include "data/z80/lib/text.asm"

STACK           equ $E000
PSG_MIXER       equ 7
PSG_VOLUMES     equ 8
PSG_TONES_ON    equ %10111000

init:   ld sp,STACK
        ld hl,VARIABLES
        ld de,VARIABLES + 1
        ld bc,STACK - VARIABLES - 256
        ld (hl),0
        ldir
        xor a
        ld (CLIKSW),a
        call screen_init
        ld hl,VRAM_COLOURS
        ld d,SCREEN_ROWS
        ld a,GREY * 16 + BLACK
        call vram_fill_rows
        ld a,PSG_MIXER
        ld e,PSG_TONES_ON
        call WRTPSG
        jp main

; Shows the text at HL in large letters over rows A and A + 1, in the 16 colours at DE.
show_title:
        push hl
        push af
        ex de,hl
        call paint_lines
        pop af
        push af
        inc a
        call paint_lines
        pop af
        pop hl
        jp show_heading

ON_BLACK macro lines, colour
        ds lines, colour * 16 + BLACK
        endm

warm_title:
        ON_BLACK 5, WHITE
        ON_BLACK 3, YELLOW
        ON_BLACK 3, LIGHT_RED
        ON_BLACK 5, RED
cool_title:
        ON_BLACK 5, WHITE
        ON_BLACK 3, CYAN
        ON_BLACK 3, LIGHT_BLUE
        ON_BLACK 5, BLUE

; Returns A = the byte at HL + A. Keeps HL.
look_up:
        push hl
        add a,l
        ld l,a
        adc a,h
        sub l
        ld h,a
        ld a,(hl)
        pop hl
        ret

; Sets tone B of the PSG to period HL and volume A.
psg_tone:
        ld e,a
        ld a,b
        add a,PSG_VOLUMES
        call WRTPSG
        ld a,b
        add a,a
        ld e,l
        call WRTPSG
        ld a,b
        add a,a
        inc a
        ld e,h
        jp WRTPSG
