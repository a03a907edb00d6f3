; SPDX-License-Identifier: GPL-3.0-or-later
; Night Drive: a tune for the SCC's five voices, in a Konami SCC ROM whose last bank holds it.

VOICES          equ 5
STEPS_PER_SECOND equ 8

SIGNATURE macro
        db "ROM_KON5"
        endm

        include "data/z80/samples/jukebox.asm"

SELECT_8000     equ $9000
SELECT_A000     equ $B000
OPEN_SCC        equ $3F
SCC_WAVES       equ $9800
SCC_PERIODS     equ $9880
SCC_VOLUMES     equ $988A
SCC_ENABLE      equ $988F
TUNE_BANK       equ 3

title:  db "NIGHT DRIVE", 0
captions:
        db "Five wavetable voices on the cartridge's SCC", 0
        db "Konami SCC mapper", 0
title_colours   equ warm_title
bar_colours:
        irp colour, WHITE, YELLOW, YELLOW, LIGHT_RED, RED, MAGENTA, MAGENTA, BLUE
        ON_BLACK 1, colour
        endm

start_chip:
        ld a,TUNE_BANK
        ld (SELECT_A000),a
        ld a,OPEN_SCC
        ld (SELECT_8000),a
        ld hl,waves
        ld de,SCC_WAVES
        ld bc,4 * 32
        ldir
        ld a,%11111
        ld (SCC_ENABLE),a
        ret

play_voice:
        call voice_tone
        ex de,hl
        dec de
        ld hl,SCC_VOLUMES
        ld c,b
        ld b,0
        add hl,bc
        ld (hl),a
        ld hl,SCC_PERIODS
        add hl,bc
        add hl,bc
        ld (hl),e
        inc hl
        ld (hl),d
        ret

        PAD_TO $A000

SAW     macro
        rept 32, phase
        db (phase * 7 - 108) & $FF
        endm
        endm

ROUND   macro
        rept 16, phase
        db phase * (16 - phase) * 15 / 8
        endm
        rept 16, phase
        db -(phase * (16 - phase) * 15 / 8) & $FF
        endm
        endm

waves:  SAW
        ROUND
        SAW
        ROUND                   ; the last two voices share a wave

voices: VOICE melody, $EF, 3
        VOICE chords, $AF, 12
        VOICE bass, $FF, 12
        VOICE echo, $7F, 2
        VOICE pad, $8F, 1

MELODY  macro
        db STEPS + 6, A4, STEPS + 2, D5, STEPS + 4, F5, STEPS + 2, E5, D5
        db STEPS + 6, F5, STEPS + 2, D5, STEPS + 8, Bb4
        db STEPS + 6, C5, STEPS + 2, F5, STEPS + 4, A5, STEPS + 2, G5, F5
        db STEPS + 4, G5, STEPS + 2, E5, C5, STEPS + 8, E5
        db STEPS + 3, D5, F5, STEPS + 2, A5, STEPS + 4, D6, STEPS + 2, C6, A5
        db STEPS + 6, Bb5, STEPS + 2, A5, STEPS + 4, F5, D5
        db STEPS + 3, G5, Bb5, STEPS + 2, A5, STEPS + 4, G5, STEPS + 2, F5, E5
        db STEPS + 4, E5, Cs5
        endm

melody: MELODY
        db STEPS + 8, A4, REPEAT

echo:   db STEPS + 3, REST
        MELODY
        db STEPS + 5, A4, REPEAT

chords: db STEPS + 1
        ARPEGGIO A3, D4, F4
        ARPEGGIO Bb3, D4, F4
        ARPEGGIO A3, C4, F4
        ARPEGGIO G3, C4, E4
        ARPEGGIO A3, D4, F4
        ARPEGGIO Bb3, D4, F4
        ARPEGGIO G3, Bb3, D4
        ARPEGGIO A3, Cs4, E4
        db REPEAT

bass:   irp root, D2, Bb2, F2, C2, D2, Bb2, G2, A2
        OCTAVE_BASS root
        endm
        db REPEAT

pad:    db STEPS + 16, F3, F3, A3, G3, F3, F3, Bb3, E3, REPEAT

        PAD_TO $C000
