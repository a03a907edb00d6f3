; SPDX-License-Identifier: GPL-3.0-or-later
; Music Box: a waltz for the YM2413, in an ASCII8 ROM whose last bank holds it. The PSG doubles
; the melody, so that a machine without FM still plays something.

VOICES          equ 5
STEPS_PER_SECOND equ 5

SIGNATURE macro
        db "ROM_ASC8"
        endm

        include "data/z80/samples/jukebox.asm"

SELECT_A000     equ $7800
TUNE_BANK       equ 3
OPLL_ADDRESS    equ $7C
OPLL_DATA       equ $7D
OPLL_PITCH      equ $10
OPLL_KEY        equ $20
OPLL_INSTRUMENT equ $30
KEY_ON          equ 4           ; a bit number

FM_PIANO        equ $30
FM_FLUTE        equ $40
FM_VIBRAPHONE   equ $C0
FM_BASS         equ $E0

title:  db "MUSIC BOX", 0
captions:
        db "A waltz in FM, for MSX-MUSIC", 0
        db "ASCII8 mapper", 0
title_colours   equ cool_title
bar_colours:
        irp colour, WHITE, WHITE, CYAN, CYAN, LIGHT_GREEN, LIGHT_GREEN, GREEN, DARK_GREEN
        ON_BLACK 1, colour
        endm

start_chip:
        ld a,TUNE_BANK
        ld (SELECT_A000),a
        ret

play_voice:
        ld a,b
        or a
        call z,double_on_psg
        ld a,(ix+VOICE_STRUCK)
        or a
        ret z
        ld hl,instruments
        ld a,b
        call look_up
        ld e,a
        ld a,OPLL_INSTRUMENT
        call write_opll
        ld hl,_pitches
        call look_up_note
        ld e,l
        ld a,OPLL_PITCH
        call write_opll
        ld a,c
        add a,a
        or h
        ld e,a
        ld a,OPLL_KEY
        call write_opll
        set KEY_ON,e
        ld a,OPLL_KEY
        jr write_opll
_pitches:
        dw 172, 183, 194, 205, 217, 230, 244, 258, 274, 290, 307, 326

; Writes E to register A of voice B, no faster than the chip allows.
write_opll:
        add a,b
        out (OPLL_ADDRESS),a
        ld a,e
        nop
        out (OPLL_DATA),a
        rept 4
        ex (sp),hl
        endm
        ret

double_on_psg:
        call voice_tone
        sub 4
        jp nc,psg_tone
        ret

        PAD_TO $A000

; The low digit makes a voice quieter.
instruments:
        db FM_VIBRAPHONE + 1, FM_BASS + 1, FM_PIANO + 4, FM_PIANO + 4, FM_FLUTE + 7

voices: VOICE melody, $FF, 3
        VOICE bass, $EF, 3
        VOICE upper_chord, $BF, 6
        VOICE lower_chord, $BF, 6
        VOICE descant, $7F, 1

melody: db STEPS + 2, D5, G5, B5, STEPS + 3, B5, STEPS + 1, A5, STEPS + 2, G5
        db E5, G5, C6, STEPS + 4, A5, STEPS + 1, Fs5, A5
        db STEPS + 2, B5, D6, B5, STEPS + 3, C6, STEPS + 1, B5, STEPS + 2, A5
        db Fs5, E5, Fs5, STEPS + 6, G5
        db REPEAT

bass:   db STEPS + 6, G2, E2, C3, D3, G2, A2, D2, G2, REPEAT

upper_chord:
        db STEPS + 2
        irp note, D4, E4, E4, Fs4, D4, E4, Fs4, D4
        db REST, note, note
        endm
        db REPEAT

lower_chord:
        db STEPS + 2
        irp note, B3, B3, G3, A3, B3, C4, C4, B3
        db REST, note, note
        endm
        db REPEAT

descant:
        db STEPS + 6, B4, G4, C5, D5, D5, C5, A4, B4, REPEAT

        PAD_TO $C000
