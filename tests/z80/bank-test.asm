; SPDX-License-Identifier: GPL-3.0-or-later
; A ROM that looks for the marks in every 8 KB of itself, through every window that can show it.
; tests/support/cw-test-rom.c defines these, and lays the code and the marks out:
;
;   ID, SEGMENTS    the ROM's number, and its size in 8 KB
;   START, ORIGIN   where a plain ROM's first byte and its header are seen
;   WINDOWS         0 for a plain ROM; then, for each window n, WINDOW_n and SELECT_n (0: fixed)
;   WRITE_STYLE, WRAP, SCC, HOOK
;
; A mapper ROM has this code in every bank, so it goes on running while 4000h is switched.

        include "data/z80/lib/msx.asm"

REPORT          equ $E000
OUTCOME         equ REPORT + 1
own_slot        equ REPORT + 2
PRIMARY_SLOTS   equ $A8
SUBSLOTS        equ $FFFF
PASSED          equ $A5
FAILED          equ $5A

        org ORIGIN
        ROM_HEADER init

init:
        if ORIGIN != 0
        ld a,ORIGIN / $4000
        call slot_of_page
        ld (own_slot),a
        endif
        if HOOK
        ld (H_STKE + 1),a
        ld a,$F7                ; RST 30h: a call to another slot
        ld (H_STKE),a
        ld hl,main
        ld (H_STKE + 2),hl
        ret
        endif
main:   ld sp,$F000
        ld hl,ID
        ld (REPORT),hl

        if WINDOWS = 0

        ld c,0
        ld h,high START
next_segment:
        call check_segment
        ld a,h
        add a,$20
        ld h,a
        inc c
        ld a,c
        cp SEGMENTS
        jr nz,next_segment

        else

BANKS           equ SEGMENTS * WINDOWS / 4

; Shows bank A through the register at `address`, in one of the ways that games do.
SELECT  macro address
        if WRITE_STYLE = 0
        ld (address),a
        endif
        if WRITE_STYLE = 1
        ld hl,address
        ld (hl),a
        endif
        if WRITE_STYLE = 2
        ld h,(high address) / 2
        call select_computed
        endif
        endm

CHECK_WINDOW macro window, select
        local next_bank
        if select = 0
        ld bc,0
        ld h,high window
        call check_bank
        else
        ld bc,0
next_bank:
        ld a,c
        SELECT select
        ld h,high window
        call check_bank
        if WRAP
        ld a,c
        add a,BANKS
        SELECT select
        ld h,high window
        call check_bank
        endif
        inc c
        ld a,c
        cp low BANKS
        jr nz,next_bank
        xor a
        SELECT select
        endif
        endm

        ld a,(own_slot)
        ld h,$80
        call ENASLT
        CHECK_WINDOW WINDOW_0, SELECT_0
        CHECK_WINDOW WINDOW_1, SELECT_1
        if WINDOWS = 4
        CHECK_WINDOW WINDOW_2, SELECT_2
        CHECK_WINDOW WINDOW_3, SELECT_3
        endif
        if SCC
        call check_scc
        endif

        endif

        ld a,PASSED
        ld hl,passed_text
        jr finish
fail:   ld a,FAILED
        ld hl,failed_text
finish: ld (OUTCOME),a
        if ORIGIN = 0           ; the BIOS is not there to print with
        jr $
        endif
        push hl
        call INITXT
        pop hl
print:  ld a,(hl)
        inc hl
        push hl
        call CHPUT
        pop hl
        ld a,(hl)
        or a
        jr nz,print
idle:   ei
        halt
        jr idle

passed_text:
        db "Test ROM ", '0' + ID / 100, '0' + (ID / 10) mod 10, '0' + ID mod 10
        db ": every bank is there.", 0
failed_text:
        db "WRONG BANK", 0

        if WINDOWS != 0

select_computed:
        ld l,0
        add hl,hl
        ld (hl),a
        ret

; C = bank, H = where it shows. Keeps BC.
check_bank:
        if WINDOWS = 4
        if SCC
        ld a,c                  ; banks 3Fh, 7Fh and so on put the SCC over a mark
        or %11000000
        inc a
        jr nz,check_segment
        ld a,h
        cp $80
        ret z
        endif
        jr check_segment
        else
        push bc
        sla c
        rl b
        call check_segment
        set 5,h
        inc c
        call check_segment
        pop bc
        ret
        endif

        if SCC
; Opens the SCC, which on a ROM of up to 512 KB also shows the last bank, and leaves a tone on.
check_scc:
        ld a,$3F
        ld ($9000),a
        if (SEGMENTS & (SEGMENTS - 1)) = 0
        ld a,($8000 + FIRST_MARK)
        cp ((SEGMENTS - 1) & $3F) xor ID
        jp nz,fail
        endif
        ld hl,$9800
        xor a
wave:   ld (hl),a
        cp (hl)
        jp nz,fail
        inc l
        add a,8
        jr nz,wave
        ld hl,253               ; 440 Hz
        ld ($9880),hl
        ld a,15
        ld ($988A),a
        ld a,1
        ld ($988F),a
        ret
        endif

        endif

; BC = segment, H = where it shows. Keeps BC and H.
check_segment:
        if WINDOWS = 0
        ld b,0
        endif
        ld de,FIRST_MARK
        call check_mark
        ld de,SECOND_MARK
        call check_mark
        ld de,THIRD_MARK
check_mark:
        push hl
        ld l,0
        add hl,de
        call read_byte
        xor c
        cp ID
        jp nz,fail
        inc hl
        call read_byte
        xor b
        cp ID xor $FF
        jp nz,fail
        pop hl
        ret

; Returns A = the ROM's byte at HL. Keeps BC and HL.
read_byte:
        if WINDOWS = 0 && ORIGIN != 0
        push bc
        push hl
        call read_slot
        pop hl
        pop bc
        ret

read_slot:
        ld a,h
        cp $C0
        ld a,(own_slot)
        jp c,RDSLT
        ld d,a                  ; the BIOS cannot read page 3, where its stack is
        di
        in a,(PRIMARY_SLOTS)
        ld b,a
        and %00111111
        ld c,a
        ld a,d
        rrca
        rrca
        ld e,a
        and %11000000
        or c
        out (PRIMARY_SLOTS),a
        ld a,(SUBSLOTS)
        cpl
        ld c,a
        ld a,e
        rrca
        rrca
        xor c
        and %11000000
        xor c
        ld (SUBSLOTS),a         ; harmless in a slot that is not expanded
        ld e,(hl)
        ld a,c
        ld (SUBSLOTS),a
        ld a,b
        out (PRIMARY_SLOTS),a
        ld a,e
        else
        ld a,(hl)
        endif
        ret

        include "data/z80/lib/slots.asm"
