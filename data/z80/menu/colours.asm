; SPDX-License-Identifier: GPL-3.0-or-later
; The menu's five colours and its refresh rate. An MSX1 shows the colours that the numbers
; stand for; later machines get shades mixed from the user's text and background.

        LASTING_VAR list_colours, 4     ; text, then background, each as 00000GGG 0RRR0BBB
        LASTING_VAR help_colours, 4
        LASTING_VAR frequency, 1        ; 0, R9_50_HZ or OWN_FREQUENCY

OWN_FREQUENCY   equ $FF

INK             equ WHITE
SOFT            equ CYAN
FAINT           equ LIGHT_BLUE
PAPER           equ BLUE
BAND            equ BLACK

VDP_MODE_3      equ 9
VDP_PALETTE     equ 16

; Each colour, its eighths of text and of background, and its standard 0RRR0BBB 00000GGG.
shades: db INK,   8, 0, $77, $07
        db SOFT,  5, 3, $27, $06
        db FAINT, 2, 6, $27, $03
        db PAPER, 0, 8, $17, $01
        db BAND,  0, 3, $00, $00
SHADE_SIZE      equ 5
SHADE_COUNT     equ ($ - shades) / SHADE_SIZE

; IY = list_colours or help_colours.
use_colours:
        ld hl,mix_shade
        jr load_palette

use_standard_colours:
        ld hl,standard_shade
; HL = a routine that turns the shade at IX into E = red and blue, D = green.
load_palette:
        ld a,(MACHINE_VERSION)
        or a
        ret z
        ld ix,shades
        ld b,SHADE_COUNT
_shade: push bc
        push hl
        call jump_to_hl
        push de
        push ix
        push iy
        ld b,(ix+0)
        ld c,VDP_PALETTE
        call WRTVDP
        pop iy
        pop ix
        pop de
        ld a,(VDP_WRITE_PORT)
        add a,2
        ld c,a
        out (c),e
        out (c),d
        ld de,SHADE_SIZE
        add ix,de
        pop hl
        pop bc
        djnz _shade
        ret

standard_shade:
        ld e,(ix+3)
        ld d,(ix+4)
        ret

mix_shade:
        ld h,(iy+0)
        ld l,(iy+2)
        call _mix
        ld d,a
        ld h,(iy+1)
        ld l,(iy+3)
        call _mix
        ld e,a
        rept 4
        srl h
        srl l
        endm
        call _mix
        rept 4
        add a,a
        endm
        or e
        ld e,a
        ret
_mix:   ld c,4                  ; rounds to the nearest level
        ld a,h
        ld b,(ix+1)
        call _weigh
        ld a,l
        ld b,(ix+2)
        call _weigh
        ld a,c
        rrca
        rrca
        rrca
        and 7
        ret
_weigh: push de
        and 7
        ld e,a
        ld a,c
        sub e
        inc b
_add:   add a,e
        djnz _add
        ld c,a
        pop de
        ret

; Returns A = the register value that the user's frequency asks for, with the zero flag set if
; there is nothing to change.
frequency_change:
        ld a,(MACHINE_VERSION)
        or a
        ret z
        ld a,(frequency)
        cp OWN_FREQUENCY
        ret z
        ld b,a
        ld a,(RG9SAV)
        ld c,a
        and ~R9_50_HZ & $FF
        or b
        cp c
        ret

toggle_frequency:
        ld a,(RG9SAV)
        cpl
        and R9_50_HZ
        ld (frequency),a
apply_frequency:
        call frequency_change
        ret z
        ld b,a
        ld c,VDP_MODE_3
        jp WRTVDP
