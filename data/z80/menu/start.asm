; SPDX-License-Identifier: GPL-3.0-or-later
; Taking the machine over from the BIOS, and handing it to a ROM as the BIOS would have.
;
; Switching the cartridge takes the menu's own code away, so the last steps run in RAM: the
; cartridge's switching code, copied to `launcher`, runs on into one of the endings here.

        LASTING_VAR own_slot, 1
        LASTING_VAR ram_slot, 1         ; what page 2 showed
        LASTING_VAR start_slot, 1       ; where the ROM will be
        LASTING_VAR start_header, 2     ; where it has its "AB"
        LASTING_VAR start_cpu, 1
        LASTING_VAR screen_saved, 1
        LASTING_VAR saved_vdp, 8
        LASTING_VAR saved_mode, 1
        LASTING_VAR saved_click, 1
        LASTING_VAR record, RECORD_SIZE ; of the entry being started

RELEASE_FRAMES  equ 30
VRAM_ROWS       equ $4000 / 256

TURBO_R         equ 3           ; in MACHINE_VERSION
CHGCPU          equ $0180       ; which only its BIOS has
GETCPU          equ $0183
CPU_Z80         equ 0
CPU_R800        equ 1           ; with the BIOS in ROM, which leaves RAM as it is
CPU_LAMP        equ %10000000

take_over:
        xor a
        ld (screen_saved),a
        ld a,2
        call slot_of_page
        ld (ram_slot),a
        ld a,1
        call slot_of_page
        ld (own_slot),a
        ld (start_slot),a
; As ENASLT would, but that of C-BIOS 0.28 sets the wrong slot's subslots unless RAM is in ours.
show_cartridge_in_page_2:
        di
        in a,(SLOT_PORT)
        ld b,a
        PAGE_2_AS_1 b
        ld b,a
        ld a,(own_slot)
        bit 7,a
        jr z,_show
        and 3
        ld hl,SLTTBL
        call add_a_to_hl
        PAGE_2_AS_1 (hl)
        ld (hl),a
        ld c,a
        ld a,b                  ; page 3 as well, where the subslot register is
        rlca
        rlca
        xor b
        and %11000000
        xor b
        out (SLOT_PORT),a
        ld a,c
        ld (SUBSLOT_REGISTER),a
_show:  ld a,b
        out (SLOT_PORT),a
        ret

save_screen:
        ld hl,RG0SAV
        ld de,saved_vdp
        ld bc,8
        ldir
        ld hl,CLIKSW
        ld a,(hl)
        ld (saved_click),a
        ld (hl),b
        ld hl,SCRMOD
        ld a,(hl)
        ld (saved_mode),a
        ld a,2                  ; in a text mode the BIOS might draw the function keys
        ld (hl),a
        ld (screen_saved),a
        ret

; Puts RAM and the screen back as they were, and gives the key that started the game time to come
; up. Only LASTING_VARs are left.
close_screen:
        ld a,(screen_saved)
        or a
        jp z,return_ram
        call DISSCR
        call return_ram
        ld hl,0
        ld d,VRAM_ROWS
        xor a
        call vram_fill_rows
        call use_standard_colours
        ld hl,saved_vdp
        call vdp_load_registers
        ld a,(saved_mode)
        call CHGMOD
        call apply_frequency
        ld b,RELEASE_FRAMES
_held:  push bc
        call wait_for_frame
        pop bc
        TEST_HELD KEY_SPACE
        ld c,a
        TEST_HELD KEY_RETURN | KEY_ESC
        or c
        jr z,_up
        djnz _held
_up:    ld a,(saved_click)
        ld (CLIKSW),a
        jp KILBUF

; Copies the chosen entry to `record`, and returns A = its start options: those in the record,
; unless Shift, Ctrl or Graph asks for another way.
fetch_record:
        ld a,(cursor)
        call entry_record
; The same for the record at HL.
copy_record:
        ld de,record
        ld bc,RECORD_SIZE
        ldir
        ld hl,record + RECORD_START
        TEST_HELD KEY_SHIFT
        jr z,_plain
        set START_RESET,(hl)
_plain: TEST_HELD KEY_CTRL
        call nz,avoid_reset
        ld hl,start_cpu
        ld (hl),CPU_Z80
        ld a,(MACHINE_VERSION)
        cp TURBO_R
        jr c,_done
        TEST_HELD KEY_GRAPH
        jr z,_done
        ld (hl),CPU_R800
        call avoid_reset        ; which would bring the Z80 back
_done:  ld a,(record + RECORD_START)
        ret

switch_cpu:
        ld a,(MACHINE_VERSION)
        cp TURBO_R
        ret c
        call GETCPU
        ld hl,start_cpu
        cp (hl)
        ret z
        ld a,(hl)
        or CPU_LAMP
        jp CHGCPU

; Bits of a record's start options.
START_RESET     equ 0
START_JUMP      equ 1
START_AT_8000   equ 2

avoid_reset:
        ld hl,record + RECORD_START
        bit START_RESET,(hl)
        ret z
        res START_RESET,(hl)
        set START_JUMP,(hl)
        ret

; A reset puts the machine's own frequency back. Clears the zero flag if another one is chosen.
reset_loses_frequency:
        ld a,(MACHINE_VERSION)
        or a
        ret z
        ld a,(frequency)
        inc a
        ret z
        ld a,(MACHINE_REGION)
        rlca
        rlca
        ld hl,frequency
        xor (hl)
        and R9_50_HZ
        ret

; Runs the BC bytes at HL from RAM, and then starts what they switched in, as `record` says.
launch: push bc
        push hl
        call switch_cpu
        pop hl
        pop bc
        ld a,(record + RECORD_START)
        ld de,$4000
        bit START_AT_8000,a
        jr z,_header
        ld d,$80
_header:
        ld (start_header),de
        ld de,launcher
        ldir
        ld hl,reset_ending
        ld c,reset_ending_size
        bit START_RESET,a
        jr nz,_ending
        ld hl,page_2_ending
        ld c,page_2_ending_size
        ldir
        ld c,jump_ending_size
        bit START_JUMP,a
        jr nz,_ending
        ld hl,return_ending
        ld c,return_ending_size
_ending:
        ldir
        di
        jp launcher

; Tells an MSX2+ that the coming reset is no power-on, so that it skips its logo.
mark_warm_boot:
        ld a,(MACHINE_VERSION)
        cp 2
        ret c
        call RDRES
        or $80
        jp WRRES

return_to_bios:
        ld a,(ram_slot)
        ld h,$80
        call ENASLT
return_ending:
        or a
        LEAVE_TO_BIOS
return_ending_size equ $ - return_ending

reset_ending:
        rst 0
reset_ending_size equ $ - reset_ending

page_2_ending:
        ld a,(ram_slot)
        ld h,$80
        call ENASLT
page_2_ending_size equ $ - page_2_ending

; Follows page_2_ending. A ROM without an INIT, such as a BASIC program, is left to the BIOS.
; An INIT that returns, returns to the BIOS too.
jump_ending:
        ld hl,(start_header)
        ld b,4
_byte:  push bc
        push hl
        ld a,(start_slot)
        call RDSLT
        pop hl
        pop bc
        push af
        inc sp
        inc hl
        djnz _byte
        pop de                  ; the bytes come off the stack in reverse
        ld ixh,e
        ld ixl,d
        pop hl
        ld bc,'A' * 256 + 'B'
        or a
        sbc hl,bc
        jr nz,_no_header
        ld a,d
        or e
        jr z,_no_init
        ld a,(start_header + 1)
        rlca
        jr nc,_call
        push ix                 ; a ROM in page 2 may count on BASIC in page 1
        ld a,(EXPTBL)
        ld h,$40
        call ENASLT
        pop ix
_call:  ld iy,(start_slot - 1)
        ld a,(start_slot)
        scf
        jr _leave
_no_header:                     ; C-BIOS would not go on to 8000h by itself
        ld hl,start_header + 1
        sla (hl)
        jr nz,jump_ending
_no_init:
        or a
_leave: LEAVE_TO_BIOS
jump_ending_size equ $ - jump_ending
