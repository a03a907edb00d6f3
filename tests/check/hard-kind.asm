; SPDX-License-Identifier: GPL-3.0-or-later
; The frame of a ROM that is hard to identify. cw-test-kinds.c defines STEPS as a macro made of
; the ones below. Unless STRICT, it carries on after finding a wrong bank, and so survives under
; any mapper that leaves its code in place.

RDSLT   equ 000Ch
WRSLT   equ 0014h
ENASLT  equ 0024h
INITXT  equ 006Ch
CHPUT   equ 00A2h
WSLREG  equ 013Bh
H_STKE  equ 0FEDAh
EXPTBL  equ 0FCC1h
SLTTBL  equ 0FCC5h

OUTCOME equ 0E001h
SLOT    equ 0E002h
PASSED  equ 0A5h
FAILED  equ 05Ah
MARK    equ 1F00h               ; in each 8 KB of the ROM: its number
SECRET  equ 5A5Ah

; The address is worked out as it runs, so no scan of the code can see it.
SWITCH  macro address, bank
        ld hl,address xor SECRET
        ld c,bank
        call store
        endm

EXPECT  macro address, segment
        ld hl,address + MARK
        ld c,segment
        call compare
        endm

; Bytes that look like a bank switch and are never run.
DECOY   macro address
        local past
        jr past
        ld a,1
        ld (address),a
past:
        endm

        org 4000h
        db "AB"
        dw init
        if TITLE
        db "Some Title, "
        else
        ds 12
        endif
        ds 8                    ; room for a signature

init:
        if HOOK
        call find_slot
        ld hl,H_STKE
        ld (hl),0F7h            ; RST 30h
        inc hl
        ld (hl),a
        inc hl
        ld (hl),low main
        inc hl
        ld (hl),high main
        ret
        endif

main:   call INITXT
        call find_slot
        ld (SLOT),a
        if SUBSLOTS
        ld h,80h
        call ENASLT
        else
        in a,(0A8h)
        and 0CFh
        ld b,a
        and 0Ch
        add a,a
        add a,a
        or b
        if THROUGH_BIOS
        call WSLREG
        else
        out (0A8h),a
        endif
        endif

        xor a
        ld (OUTCOME),a
        STEPS

        ld hl,failed_text
        ld a,(OUTCOME)
        or a
        jr nz,print
        ld a,PASSED
        ld (OUTCOME),a
        ld hl,passed_text
print:  ld a,(hl)
        inc hl
        or a
        jr z,idle
        call CHPUT
        jr print
idle:   ei
        halt
        jr idle

store:  ld a,h
        xor high SECRET
        ld h,a
        ld a,l
        xor low SECRET
        ld l,a
        ld (hl),c
        ret

compare:
        ld a,h
        add a,40h
        ld a,(hl)               ; pages 1 and 2 are ours; page 0 is read through the BIOS
        jp m,compared
        push bc
        ld a,(SLOT)
        call RDSLT
        pop bc
compared:
        cp c
        ret z
        ld a,FAILED
        ld (OUTCOME),a
        if STRICT
        di
        halt
        endif
        ret

; Opens its own SCC and plays a note, which must read back.
play_scc:
        SWITCH 9000h, 3Fh
        ld a,15
        ld (988Ah),a
        ld (988Fh),a
        ld hl,9800h
        ld c,77h
        ld (hl),c
        ld a,(hl)
        jr compared

; Writes zeros all over page 2, as if it were RAM.
clear_page_2:
        ld hl,7FFFh
        inc hl
clear:  ld (hl),0
        inc hl
        bit 6,h
        jr z,clear
        ret

; Opens whatever SCC each primary slot may hold, as games with optional SCC music do.
seek_scc:
        ld c,2
next_slot:
        ld hl,9000h
        ld e,3Fh
        call write_slot
        ld hl,9800h
        ld e,55h
        call write_slot
        dec c
        jr nz,next_slot
        ret

write_slot:
        push bc
        ld a,c
        call WRSLT
        pop bc
        ret

; The slot of page 1, in A.
find_slot:
        in a,(0A8h)
        rrca
        rrca
        and 3
        ld c,a
        ld b,0
        ld hl,EXPTBL
        add hl,bc
        ld a,(hl)
        and 80h
        or c
        ret p
        ld c,a
        ld hl,SLTTBL - 80h
        add hl,bc
        ld a,(hl)
        and 0Ch
        or c
        ret

passed_text:
        db "EVERY BANK IS IN ITS PLACE",0
failed_text:
        db "A BANK IS WRONG",0
