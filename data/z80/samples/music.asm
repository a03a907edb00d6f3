; SPDX-License-Identifier: GPL-3.0-or-later
; A small sequencer. The including file has `voices` and `play_voice`, which is called for each
; voice in each frame with IX = its state and B = its number.
;
; A track is a list of notes and REST, each as long as the last STEPS said, and ends with REPEAT.

VOICE_TRACK     equ 0
VOICE_LOUDNESS  equ 2           ; at the start of a note, 0-255
VOICE_FADE      equ 3           ; taken from that in each frame
VOICE_NEXT      equ 4
VOICE_WAIT      equ 6
VOICE_STEPS     equ 7
VOICE_NOTE      equ 8
VOICE_LEVEL     equ 9
VOICE_STRUCK    equ 10          ; not 0 in the first frame of a note
VOICE_SIZE      equ 11

REST            equ $7F
STEPS           equ $80
REPEAT          equ $FF

; Names the notes of an octave. A note's value is in semitones from C1.
OCTAVE  macro number, n0, n1, n2, n3, n4, n5, n6, n7, n8, n9, n10, n11
semitone        defl number * 12 - 12
        irp name, n0, n1, n2, n3, n4, n5, n6, n7, n8, n9, n10, n11
name            equ semitone
semitone        defl semitone + 1
        endm
        endm

        OCTAVE 2, C2, Cs2, D2, Eb2, E2, F2, Fs2, G2, Gs2, A2, Bb2, B2
        OCTAVE 3, C3, Cs3, D3, Eb3, E3, F3, Fs3, G3, Gs3, A3, Bb3, B3
        OCTAVE 4, C4, Cs4, D4, Eb4, E4, F4, Fs4, G4, Gs4, A4, Bb4, B4
        OCTAVE 5, C5, Cs5, D5, Eb5, E5, F5, Fs5, G5, Gs5, A5, Bb5, B5
        OCTAVE 6, C6, Cs6, D6, Eb6, E6, F6, Fs6, G6, Gs6, A6, Bb6, B6

VOICE   macro track, loudness, fade
        dw track
        db loudness, fade
        dw track
        db 1, 1, 0, 0, 0
        endm

        VAR voice_states, VOICES * VOICE_SIZE
        VAR step_clock, 1

music_init:
        ld hl,voices
        ld de,voice_states
        ld bc,VOICES * VOICE_SIZE
        ldir
        ret

; Call once a frame. The tempo, STEPS_PER_SECOND, is the same at 50 and 60 Hz.
music_frame:
        call frames_per_second
        ld b,a
        ld hl,step_clock
        ld a,(hl)
        sub STEPS_PER_SECOND
        ld c,0
        jr nc,_clock
        add a,b
        inc c
_clock: ld (hl),a
        ld ix,voice_states
        ld b,0
_voice: ld (ix+VOICE_STRUCK),0
        ld a,(ix+VOICE_LEVEL)
        sub (ix+VOICE_FADE)
        jr nc,_level
        xor a
_level: ld (ix+VOICE_LEVEL),a
        bit 0,c
        call nz,step_voice
        push bc
        call play_voice
        pop bc
        ld de,VOICE_SIZE
        add ix,de
        inc b
        ld a,b
        cp VOICES
        jr nz,_voice
        ret

step_voice:
        dec (ix+VOICE_WAIT)
        ret nz
        ld l,(ix+VOICE_NEXT)
        ld h,(ix+VOICE_NEXT+1)
_read:  ld a,(hl)
        inc hl
        cp STEPS
        jr c,_note
        cp REPEAT
        jr z,_repeat
        sub STEPS
        ld (ix+VOICE_STEPS),a
        jr _read
_repeat:
        ld l,(ix+VOICE_TRACK)
        ld h,(ix+VOICE_TRACK+1)
        jr _read
_note:  ld (ix+VOICE_NEXT),l
        ld (ix+VOICE_NEXT+1),h
        ld e,(ix+VOICE_STEPS)
        ld (ix+VOICE_WAIT),e
        cp REST
        ret z
        ld (ix+VOICE_NOTE),a
        ld (ix+VOICE_STRUCK),e
        ld a,(ix+VOICE_LOUDNESS)
        ld (ix+VOICE_LEVEL),a
        ret

; Returns HL = the entry for the voice's note in the table of twelve words at HL, and C = its
; octave, from 1.
look_up_note:
        ld a,(ix+VOICE_NOTE)
        ld c,0
_octave:
        inc c
        sub 12
        jr nc,_octave
        add a,12
        add a,a
        ld e,a
        ld d,0
        add hl,de
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        ret

; Returns HL = the voice's period and A = its volume, for a PSG or an SCC.
voice_tone:
        ld hl,_periods
        call look_up_note
_halve: dec c
        jr z,_volume
        srl h
        rr l
        jr _halve
_volume:
        ld a,(ix+VOICE_LEVEL)
        rept 4
        rrca
        endm
        and $0F
        ret
_periods:
        dw 3420, 3229, 3047, 2876, 2715, 2562, 2419, 2283, 2155, 2034, 1920, 1812

; One bar of sixteen steps each.
ARPEGGIO macro bottom, middle, top
        rept 2
        db bottom, middle, top, bottom + 12, middle + 12, bottom + 12, top, middle
        endm
        endm

OCTAVE_BASS macro root
        db STEPS + 2, root, root, root + 12, root, root, root + 12, root + 7, root + 12
        endm
