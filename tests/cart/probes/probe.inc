; SPDX-License-Identifier: GPL-3.0-or-later
; The frame of a probe: a cartridge that copies itself to the RAM in page 0 of an MSX1, gives the
; other pages to slot 1, works the hardware and logs what it sees. Follow this file with the
; probe's steps, and end with FINISH.
;
; A record of the log holds the address of the case's name, the byte seen, the byte that the
; hardware gives, and the byte that openMSX 18 gives.

LOG_END         equ 2000h       ; a word, which stays 0 until the probe has finished
LOG             equ 2002h
STACK           equ 4000h
MARK            equ 1FF0h       ; here each 8 KB of the image holds its own number, as a word
SUBSLOTS        equ 0FFFFh

CASE    MACRO name
        call begin_case
        db name, 0
        ENDM

POKE    MACRO address, value
        call write_memory
        dw address
        db value
        ENDM

SEND    MACRO port, value
        ld a,value
        out (port),a
        ENDM

; Logs A where the two differ.
JUDGE   MACRO hardware, openmsx
        call log_byte
        db hardware, openmsx
        ENDM

DIFFER  MACRO address, hardware, openmsx
        ld a,(address)
        JUDGE hardware, openmsx
        ENDM

EXPECT  MACRO address, value
        DIFFER address, value, value
        ENDM

; Expects the 8 KB at `window` to show that `block` of the image.
SHOWS   MACRO window, block
        EXPECT window + MARK, LOW block
        EXPECT window + MARK + 1, HIGH block
        ENDM

ASK     MACRO port, hardware, openmsx
        in a,(port)
        JUDGE hardware, openmsx
        ENDM

FINISH  MACRO
        ld (LOG_END),ix
        halt
        ENDM

        org 0
        db "AB"
        dw start + 4000h
case_name:                      ; in a field of the header that the BIOS has done with
        ds 12

start:  di
        SEND 0A8h, 01010111b
        SEND 0F0h, '2'          ; moves a Carnivore2's registers off the program
        ld hl,4000h
        ld de,0
        ld bc,MARK
        ldir
        SEND 0F0h, '1'
        jp main

begin_case:
        pop hl
        ld (case_name),hl
        xor a
        ld b,0FFh
        cpir
        jp (hl)

write_memory:
        pop hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ldi
        jp (hl)

log_byte:
        ld hl,(case_name)
        ld (ix+0),l
        ld (ix+1),h
        ld (ix+2),a
        pop hl
        push ix
        pop de
        inc de
        inc de
        inc de
        ldi
        ldi
        push de
        pop ix
        jp (hl)

; Waits until two reads of (HL) agree, or the flash chip reports a failure.
await_flash:
        ld a,(hl)
        cp (hl)
        ret z
        and 20h
        jr z,await_flash
        ret

main:   ld sp,STACK
        ld ix,LOG
        ld hl,0
        ld (LOG_END),hl
        ld (hl),0C9h            ; so that CALL 0 is an opcode fetch at 0000h and no more
