; SPDX-License-Identifier: GPL-3.0-or-later
; Every voice of the SCC, the OPLL and the PSG at once, with new notes four times in 32 frames,
; vibrato and drums. A Konami SCC ROM.

        include "data/z80/lib/msx.asm"

OPEN_SCC        equ $3F
SCC_WAVES       equ $9800
SCC_PERIODS     equ $9880
SCC_VOLUMES     equ $988A
SCC_VOICES      equ $988F

        VAR tick, 1

        org $4000
        ROM_HEADER init

        include "data/z80/lib/slots.asm"

init:   ld a,1
        call slot_of_page
        ld h,$80
        call ENASLT
        ld a,OPEN_SCC
        ld ($9000),a
        ld hl,SCC_WAVES
        ld b,4 * 32
init_wave:
        ld a,l
        add a,a
        add a,a
        add a,a
        xor b
        ld (hl),a
        inc l
        djnz init_wave
        ld a,%11111
        ld (SCC_VOICES),a
        ld de,7 * 256 + %10011000
        call write_psg
        ld hl,drum_pitches
        ld b,9
init_drum:
        ld d,(hl)
        inc hl
        ld e,(hl)
        inc hl
        call write_fm
        djnz init_drum

frame:  ei
        halt
        ld hl,tick
        inc (hl)
        call play_scc
        call play_psg
        ld a,(tick)
        and 7
        call z,play_fm
        jr frame

; Returns DE = the period of voice B, and A = its volume.
voice:  push hl
        ld a,(tick)
        ld h,a
        rrca
        rrca
        rrca
        add a,b
        add a,b
        and 7
        add a,a
        ld e,a
        ld d,0
        ld a,h
        ld hl,periods
        add hl,de
        ld d,a
        and 3
        add a,(hl)
        ld e,a
        ld a,d
        inc hl
        ld d,(hl)
        cpl
        and 7
        add a,7
        pop hl
        ret

play_scc:
        ld hl,SCC_PERIODS
        ld ix,SCC_VOLUMES
        ld b,5
scc_one:
        call voice
        ld (hl),e
        inc l
        ld (hl),d
        inc l
        ld (ix+0),a
        inc ix
        djnz scc_one
        ret

play_psg:
        ld b,3
psg_one:
        call voice
        ld c,d
        ld h,a
        ld a,b
        add a,a
        ld d,a
        dec d
        dec d
        call write_psg
        inc d
        ld e,c
        call write_psg
        ld a,b
        add a,7
        ld d,a
        ld e,h
        call write_psg
        djnz psg_one
        ret

play_fm:
        ld b,6
fm_one:   call voice
        ld a,b
        add a,$10 - 1
        ld d,a
        call write_fm
        add a,$10
        ld d,a
        ld e,%00111             ; key off
        call write_fm
        ld e,%10111
        call write_fm
        add a,$10
        ld d,a
        ld a,b
        rrca
        rrca
        rrca
        or 2
        ld e,a
        call write_fm
        djnz fm_one
        ld de,$0E20
        call write_fm
        ld a,(tick)
        rrca
        rrca
        rrca
        and $1F
        or $21
        ld e,a

; Both write E to register D, and keep A.
write_fm:
        push af
        ld a,d
        out ($7C),a
        ld a,e
        out ($7D),a
        ex (sp),hl
        ex (sp),hl
        pop af
        ret

write_psg:
        push af
        ld a,d
        out ($A0),a
        ld a,e
        out ($A1),a
        pop af
        ret

periods:
        dw 428, 380, 339, 320, 285, 240, 226, 214
drum_pitches:
        db $16, $20, $17, $50, $18, $C0, $26, $05, $27, $05, $28, $01, $36, $02, $37, $22, $38, $22

        PAD_TO $C000
