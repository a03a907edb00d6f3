; SPDX-License-Identifier: GPL-3.0-or-later
; The Carnivore2's 93C46 settings chip, in 8-bit mode, driven through one register.

EEPROM_SELECT   equ %1000
EEPROM_CLOCK    equ %0100
EEPROM_DATA_IN  equ %0010

EEPROM_READ     equ %110        ; with the start bit
EEPROM_WRITE    equ %101
EEPROM_EXTENDED equ %100
EEPROM_UNLOCK   equ %1100000    ; the address that makes EEPROM_EXTENDED allow writing

; Returns A = the byte at address A. Keeps HL.
eeprom_read:
        ld d,EEPROM_READ
        call eeprom_command
        ld b,8
_bit:   call eeprom_receive
        rl e
        djnz _bit
        xor a
        ld (REG_EEPROM),a
        ld a,e
        ret

; Stores C at address A, sparing the chip if it holds that already.
eeprom_write:
        ld h,a
        ld l,c
        call eeprom_read
        cp l
        ret z
        ld a,EEPROM_UNLOCK
        ld d,EEPROM_EXTENDED
        call eeprom_command
        ld a,h
        ld d,EEPROM_WRITE
        call eeprom_command
        ld e,l
        ld b,8
        call eeprom_send
        xor a
        ld (REG_EEPROM),a
        ld b,a                  ; 256 polls outlast the chip's 5 ms
_busy:  call eeprom_receive
        jr c,_done
        djnz _busy
_done:  xor a
        ld (REG_EEPROM),a
        ret

; D = command, A = address.
eeprom_command:
        add a,a
        push af
        xor a
        call eeprom_clock
        ld a,d
        rrca
        rrca
        rrca
        ld e,a
        ld b,3
        call eeprom_send
        pop af
        ld e,a
        ld b,7
; Sends the top B bits of E.
eeprom_send:
        rl e
        sbc a,a
        and EEPROM_DATA_IN
        or EEPROM_SELECT
        call eeprom_clock
        djnz eeprom_send
        ret

; Returns the next bit in the carry flag.
eeprom_receive:
        ld a,EEPROM_SELECT
        call eeprom_clock
        ld a,(REG_EEPROM)
        rrca
        ret

eeprom_clock:
        ld (REG_EEPROM),a
        or EEPROM_CLOCK
        ld (REG_EEPROM),a
        ret
