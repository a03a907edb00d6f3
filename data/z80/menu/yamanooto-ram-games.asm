; SPDX-License-Identifier: GPL-3.0-or-later
; Plain ROMs of over 32 KB, which the Yamanooto cannot show at once, run from a slot of the MSX's
; RAM. Their records have the first bank of each 16 KB page in place of the windows' banks.

NO_BANK         equ $FF
SEGMENT_SIZE    equ $2000
PROBE           equ $0E00       ; in each page; no cartridge is known to have a register there
MAPPER_PORT     equ $FC

; If the record needs RAM, sets start_slot to a slot that has it, or refuses the entry.
find_ram_for_game:
        ld a,(record + RECORD_START)
        bit START_FROM_RAM,a
        ret z
        call avoid_reset
        ld a,(MACHINE_VERSION)
        or a
        call z,set_mapper_up
        ld a,3
        call slot_of_page
        call is_all_ram
        ld b,0
_next:  jr z,_found
        bit 4,b
        ld hl,_too_little
        jp nz,refuse_entry
        ld a,b
        and 3
        ld hl,EXPTBL
        call add_a_to_hl
        ld a,(hl)
        and $80
        jr nz,_expanded
        ld a,3
        and b
        jr _try
_expanded:
        or b
_try:   inc b
        push bc
        call is_all_ram
        ld a,c
        pop bc
        ld c,a
        jr _next
_found: ld a,c
        ld (start_slot),a
        ret
_too_little:
        db "This game needs an MSX with 64 KB of RAM", 0

; As later BIOSes do. That of an MSX1 leaves a memory mapper with one segment in every page.
set_mapper_up:
        ld bc,3 * 256 + MAPPER_PORT
_page:  out (c),b
        inc c
        djnz _page
        ret

; Sets the zero flag if slot A has RAM in pages 0 to 2 that is not that of page 3. Returns C = A.
is_all_ram:
        ld c,a
        ld hl,PROBE
_page:  call _read
        ld e,a
        ld a,($C000 + PROBE)
        ld d,a
        call _flip
        ld a,($C000 + PROBE)
        xor d
        ld d,a
        call _read
        xor e
        or d
        push af
        call _flip
        pop af
        ret nz
        ld a,h
        add a,$40
        ld h,a
        cp $C0
        jr c,_page
        xor a
        ret
_flip:  ld a,e
        cpl
        ld e,a
        push bc
        push de
        ld a,c
        call WRSLT
        jr _return
_read:  push bc
        push de
        ld a,c
        call RDSLT
_return:
        pop de
        pop bc
        ret

; An earlier game's header outlasts a reset, and the BIOS would start it if this one's INIT returns.
forget_ram_game:
        ld a,3
        call slot_of_page
        ld hl,$4000
        push af
        call RDSLT
        pop bc
        cp 'A'
        ret nz
        ld a,b
        ld e,0
        jp WRSLT

; Fills every page but 1, where this code is.
load_ram_game:
        ld hl,(record + RECORD_SEGMENT)
        call set_offset
        ld a,(start_slot)
        ld h,$80
        call ENASLT
        ld a,(record + RECORD_BANKS + 2)
        ld de,$8000
        call copy_page
        call show_cartridge_in_page_2
        ld a,(record + RECORD_BANKS + 1)
        ld (SELECT_8000),a
        inc a
        ld (SELECT_A000),a
        call load_page_0
        ld a,(record + RECORD_PAGE_3)
        or a
        ret z
        ld b,a
        ld c,0
        ld a,(record + RECORD_BANKS + 3)
        ld de,$C000
        jr copy_bank

; Copies bank A and the next one to DE.
copy_page:
        cp NO_BANK
        ret z
        call _half
        inc a
_half:  ld bc,SEGMENT_SIZE
; Copies BC bytes of bank A to DE.
copy_bank:
        ld (SELECT_6000),a
        ld hl,$6000
        ldir
        ret

; The BIOS cannot switch itself out. B: the slots as they were. C: with the RAM's in page 3, where
; its subslot register is, and the stack is not. D: its subslots as they were.
load_page_0:
        di
        in a,(SLOT_PORT)
        ld b,a
        ld a,(start_slot)
        ld h,a
        rrca
        rrca
        ld l,a
        xor b
        and %11000000
        xor b
        ld c,a
        bit 7,h
        jr z,_show
        out (SLOT_PORT),a
        ld a,(SUBSLOT_REGISTER)
        cpl
        ld d,a
        xor l
        and %11111100
        xor l
        ld (SUBSLOT_REGISTER),a
_show:  ld a,b
        xor h
        and %11111100
        xor h
        out (SLOT_PORT),a
        exx
        ld a,(record + RECORD_BANKS)
        ld de,0
        call copy_page
        exx
        bit 7,h
        jr z,_restore
        ld a,c
        out (SLOT_PORT),a
        ld a,d
        ld (SUBSLOT_REGISTER),a
_restore:
        ld a,b
        out (SLOT_PORT),a
        ret

; The launcher's part. load_ram_game has put the page in the cartridge's upper windows.
LOAD_PAGE_1 macro
        ld a,(start_slot)
        ld h,$40
        call ENASLT
        ld hl,$8000
        ld de,$4000
        ld bc,2 * SEGMENT_SIZE
        ldir
        ld a,(own_slot)
        ld h,$40
        call ENASLT
        endm
