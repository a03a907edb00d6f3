; SPDX-License-Identifier: GPL-3.0-or-later
; Every feature of the Carnivore2 that a program can see. It leaves the hardware's side of each
; difference from openMSX in the second argument of DIFFER, JUDGE and ASK.

        INCLUDE "tests/cart/probes/probe.inc"

REGS            equ 4F80h
CardMDR         equ REGS + 00h
AddrM0          equ REGS + 01h
AddrM1          equ REGS + 02h
AddrM2          equ REGS + 03h
DatM0           equ REGS + 04h
AddrFR          equ REGS + 05h
BANK1           equ REGS + 06h
BANK2           equ REGS + 0Ch
BANK3           equ REGS + 12h
BANK4           equ REGS + 18h
Mconf           equ REGS + 1Eh
CMDRCpy         equ REGS + 1Fh
ConfFl          equ REGS + 20h
SndLVL          equ REGS + 22h
CfgEEPR         equ REGS + 23h
PSGCtrl         equ REGS + 24h
SLM_cfg         equ REGS + 28h
SCART_cfg       equ REGS + 29h
SCART_SLT       equ REGS + 2Ah
SCART_StBl      equ REGS + 2Bh
FPGA_ver        equ REGS + 2Ch
MROM_offs       equ REGS + 2Fh
PFXN            equ REGS + 35h

R_REG           equ 2
R_MULT          equ 3
B_MASK_R        equ 4

ALL_FLASH       equ 00h         ; values for SUBSLOTS
ALL_IDE         equ 55h
ALL_MAPPER      equ 0AAh
ALL_FMPAC       equ 0FFh

BANK    MACRO first, mask, switch, page, mult, pages, place
        call set_bank
        dw first
        db mask, switch, page, mult, pages, place
        ENDM

UNLOCK  MACRO
        call unlock_flash
        ENDM

AWAIT   MACRO address
        ld hl,address
        call await_flash
        ENDM

        POKE SUBSLOTS, ALL_FLASH
        INCLUDE "tests/cart/probes/carnivore2-banks.inc"
        INCLUDE "tests/cart/probes/carnivore2-chips.inc"
        INCLUDE "tests/cart/probes/carnivore2-devices.inc"
        FINISH

set_bank:
        pop hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld bc,6
        ldir
        jp (hl)

; Bank 1 as after a reset, the others off.
restore:
        POKE CardMDR, 30h
        POKE AddrFR, 0
        BANK BANK1, 0F8h, 50h, 0, 85h, 03h, 40h
        POKE BANK2 + R_MULT, 0
        POKE BANK3 + R_MULT, 0
        POKE BANK4 + R_MULT, 0
        ret

unlock_flash:
        POKE 8AAAh, 0AAh
        POKE 8555h, 55h
        ret

; Selects the EEPROM, and sends a start bit, the opcode in A and the address in C.
eeprom_command:
        push af
        ld hl,CfgEEPR
        ld (hl),0
        ld (hl),8
        pop af
        or 4
        rrca
        rrca
        rrca
        ld b,3
        call eeprom_bits
        ld a,c
        add a,a
        ld b,7

; Sends the top B bits of A, and shifts the chip's answers into A.
eeprom_bits:
        ld e,8
        add a,a
        jr nc,eeprom_clock
        set 1,e
eeprom_clock:
        ld (hl),e
        set 2,e
        ld (hl),e
        bit 0,(hl)
        jr z,eeprom_next
        inc a
eeprom_next:
        djnz eeprom_bits
        ret

; The byte at address C, in A.
eeprom_read:
        ld a,2
        call eeprom_command
eeprom_read_next:
        xor a
        ld b,8
        jr eeprom_bits

; Starts to write D at address C.
eeprom_write:
        ld a,1
        call eeprom_command
        ld a,d
        ld b,8
        call eeprom_bits
eeprom_start:
        ld (hl),0
        ld (hl),8
        ret

eeprom_await:
        ld hl,CfgEEPR
        bit 0,(hl)
        jr z,eeprom_await
        ret

; Waits for the card, and returns its status without the bits that no test is about.
ide_status:
        ld a,(7E07h)
        bit 7,a
        jr nz,ide_status
        and 09h
        ret

; Gives command A for one sector at LBA C.
ide_command:
        ld hl,7E02h
        ld (hl),1
        inc l
        ld (hl),c
        inc l
        ld (hl),0
        inc l
        ld (hl),0
        inc l
        ld (hl),0E0h
        inc l
        ld (hl),a
        jr ide_status

SECTOR          equ 3C00h

ide_take_sector:
        ld hl,7C00h
        ld de,SECTOR
        ld bc,512
        ldir
        jr ide_status

ide_give_sector:
        ld de,7C00h
        ld bc,512
        ldir
        jr ide_status
