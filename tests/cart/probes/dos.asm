; SPDX-License-Identifier: GPL-3.0-or-later
; The Z80 half of the tests' stand-in for MSX-DOS, for an MSX2 or later with its RAM in slot 3-2.
; It boots as a cartridge, fills page 0 as DOS would, and passes each BDOS call to the host through
; the mailbox. Calls to other slots' BIOSes do nothing, except that a call to 0000h ends the program.

RAM_SLOT        equ 8Bh
EXPTBL          equ 0FCC1h
SLTTBL          equ 0FCC5h
RAMAD0          equ 0F341h
PROGRAM         equ 100h
SET_SUBSLOTS    equ 40h
HOME            equ 0E000h

        org HOME
        db "AB"
        dw boot - HOME + 4000h
        dw 0
entry:  jp bdos                 ; at HOME + 6, the top of the program's memory
        db "CW"                 ; tells the host that page 3 is in place
        ds 5

; At HOME + 10h. The host answers while `waiting` is set, and then clears it.
waiting:
        db 0
function:
        dw 0
pointer:
        dw 0
count:  dw 0                    ; HL, both ways
answer: dw 0                    ; B, then A

boot:   di
        in a,(0A8h)
        or 0F3h
        out (0A8h),a
        ld a,0AAh
        ld (0FFFFh),a
        ld hl,4000h
        ld de,HOME
        ld bc,finish - HOME
        ldir
        jp start

start:  ld sp,HOME
        ld a,0FFh
        out (0A8h),a
        ld hl,page_zero
        ld de,0
        ld bc,page_zero_end - page_zero
        ldir
        ld hl,slot_tables
        ld de,EXPTBL
        ld c,8
        ldir
        ld hl,RAM_SLOT * 101h
        ld (RAMAD0),hl
        ld (RAMAD0 + 2),hl
        call bdos               ; the host loads the program
        call PROGRAM
quit:   ld c,0
        call bdos
        jr quit

slot_tables:
        db 0, 0, 0, 80h             ; the host adds the cartridge's
        db 0, 0, 0, 0AAh

; Files move to and from RAM, whatever the program has put in pages 1 and 2.
bdos:   ld (function),bc
        ld (pointer),de
        ld (count),hl
        in a,(0A8h)
        ld c,a
        ld a,0FFh
        out (0A8h),a
        ld (waiting),a
await:  ld a,(waiting)
        or a
        jr nz,await
        ld a,c
        out (0A8h),a
        ld hl,(count)
        ld bc,(answer)
        ld a,b
        ld b,c
        ret

; Puts slot A in the page of address HL, and keeps every register but AF.
enaslt: di
        push bc
        push de
        push hl
        ld c,a
        ld a,h
        rlca
        rlca
        and 3
        ld b,a
        ld a,c
        rrca
        rrca
        call spread
        bit 7,c
        call nz,select_subslot
        ld a,c
        call spread
        in a,(0A8h)
        and d
        or e
        out (0A8h),a
        pop hl
        pop de
        pop bc
        ret

; E gets the low two bits of A in the place of page B, and D the mask of the other pages.
spread: push bc
        and 3
        ld e,a
        ld d,0FCh
        inc b
        jr spread_next
spread_turn:
        rlc e
        rlc e
        rlc d
        rlc d
spread_next:
        djnz spread_turn
        pop bc
        ret

select_subslot:
        ld a,c
        and 3
        ld hl,SLTTBL
        add a,l
        ld l,a
        ld a,(hl)
        and d
        or e
        ld (hl),a
        ld e,a
        in a,(0A8h)
        ld d,a
        ld a,c
        rrca
        rrca
        xor d
        and 0C0h
        xor d
        jp SET_SUBSLOTS

rdslt:  call visit
        ld e,(hl)
        jr leave

wrslt:  call visit
        ld (hl),e

leave:  push de
        ld a,(primary_before)
        out (0A8h),a
        ld a,(cartridge_before)
        call restore_subslots
        ld a,(ram_before)
        ld c,3
        call restore_subslots_of
        pop de
        ld a,e
        ret

restore_subslots:
        ld c,1
restore_subslots_of:
        push hl
        ld e,a
        ld d,0
        call select_subslot
        pop hl
        ret

visit:  ld c,a
        in a,(0A8h)
        ld (primary_before),a
        ld a,(SLTTBL + 1)
        ld (cartridge_before),a
        ld a,(SLTTBL + 3)
        ld (ram_before),a
        ld a,c
        jp enaslt

primary_before:
        db 0
cartridge_before:
        db 0
ram_before:
        db 0

callf:  ex (sp),hl
        push af
        inc hl
        ld a,(hl)
        inc hl
        or (hl)
        jp z,quit
        inc hl
        pop af
        ex (sp),hl
        ret

AT      MACRO address
        ds page_zero + address - $
        ENDM

page_zero:
        jp quit
        AT 05h
        jp entry
        AT 0Ch
        jp rdslt
        AT 14h
        jp wrslt
        AT 1Ch
        ret
        AT 24h
        jp enaslt
        AT 30h
        jp callf
        AT 38h
        push af
        in a,(99h)
        pop af
        ei
        ret

; Runs in page 0, since page 3 is away meanwhile.
        AT SET_SUBSLOTS
        out (0A8h),a
        ld a,e
        ld (0FFFFh),a
        ld a,d
        out (0A8h),a
        ret
page_zero_end:
finish:
