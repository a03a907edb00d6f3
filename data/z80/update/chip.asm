; SPDX-License-Identifier: GPL-3.0-or-later
; Which flash chip the cartridge has, and where its sectors lie.

CHIP_ID_SIZE    equ 4
QUERY_ADDRESS   equ $AA
MAKER_ST        equ $20
ANY_MAKER       equ $FF
M29W640G        equ $7E

; Byte addresses, which are twice those in the data sheets.
ID_DEVICE       equ $02
ID_DENSITY      equ $1C
ID_VARIANT      equ $1E
CFI_SIGNATURE   equ $20
CFI_SIZE        equ $4E
CFI_BUFFER_SIZE equ $54
CFI_REGIONS     equ $58                 ; a count, then for each: sectors - 1, their size / 256
CFI_REGION_SIZE equ 8
CFI_BOOT_FLAG   equ $9E
BOOT_AT_TOP     equ 3

SEGMENT_BITS    equ 13
MAX_SIZE_BITS   equ 23
PAGE_BITS       equ 5

chip_id:
        ds CHIP_ID_SIZE
chip_is_known:
        db 0
chip_has_buffer:
        db 0
chip_segments:
        dw 0

; Sectors have 64 KB, but for those of one block at either end of the chip.
boot_block:
        db 0
boot_sector_starts:
        db 0                            ; bit n is set if a sector starts at its segment n

; The maker and device, for the Carnivore2s and then for the Yamanooto.
carnivore2_chips:
        db MAKER_ST, M29W640G
        db 0
yamanooto_chips:
        db $01, $7E                     ; S29GL064
        db ANY_MAKER, $49               ; 29LV160
        db 0

identify_chip:
        ld hl,MAX_SEGMENTS
        ld (chip_segments),hl
        ld de,0
        call cartridge_show
        ld ix,(window)
        call reset_flash
        call unlock
        ld (hl),COMMAND_IDENTIFY
        ld l,(ix)
        ld h,(ix + ID_DEVICE)
        ld (chip_id),hl
        ld l,(ix + ID_DENSITY)
        ld h,(ix + ID_VARIANT)
        ld (chip_id + 2),hl
        ld (ix),COMMAND_RESET
        ld hl,(window)
        ld l,QUERY_ADDRESS
        ld (hl),COMMAND_QUERY
        call read_layout
        call z,is_listed_chip
        ld (ix),COMMAND_RESET
        ld hl,chip_is_known
        ld (hl),0
        ret nz
        inc (hl)
        ret

; Returns Z if it is.
is_listed_chip:
        ld de,(chip_id)
        ld hl,yamanooto_chips
        ld a,(cartridge_hardware)
        cp HARDWARE_YAMANOOTO
        jr z,_next
        ld hl,carnivore2_chips
_next:  ld a,(hl)
        inc hl
        cp 1
        ret c
        cp ANY_MAKER
        jr nz,_maker
        ld a,e
_maker: xor e
        ld c,a
        ld a,(hl)
        inc hl
        xor d
        or c
        jr nz,_next
        ret

; Reads the Common Flash Interface table at IX. Returns Z if we can write such a chip.
read_layout:
        ld a,(ix + CFI_SIGNATURE)
        cp 'Q'
        jr nz,assume_layout
        ld a,(ix + CFI_SIGNATURE + 2)
        cp 'R'
        jr nz,assume_layout
        ld a,(ix + CFI_BUFFER_SIZE)
        cp PAGE_BITS
        ccf
        sbc a,a
        ld (chip_has_buffer),a
        ld a,(ix + CFI_SIZE)
        sub SEGMENT_BITS + 1
        cp MAX_SIZE_BITS - SEGMENT_BITS
        jr nc,unusable_layout
        ld b,a
        inc b
        ld hl,1
_double:
        add hl,hl
        djnz _double
        ld (chip_segments),hl
        call read_boot_sectors
        ret nz
        ld hl,(window)
        ld l,CFI_BOOT_FLAG
        ld a,(hl)
        cp BOOT_AT_TOP
        ld a,0
        jr nz,_place
        ld de,(chip_segments)
        dec de
        call block_of
        ld b,SEGMENTS_PER_BLOCK
        ld e,c
        rrc e                           ; seen from the other end, each sector starts where it ended
_mirror:
        rrc e
        rl c
        djnz _mirror
_place: ld (boot_block),a
        ld a,c
        ld (boot_sector_starts),a
        xor a
        ret

; Every real M29W640G has the table. openMSX before 20.0 plays the usual one without it.
assume_layout:
        ld hl,$FF << 8
        ld (boot_block),hl
        ld hl,(chip_id)
        ld de,M29W640G << 8 | MAKER_ST
        or a
        sbc hl,de
        ret

unusable_layout:
        or 1
        ret

; Returns Z and C = where the small sectors start, counted from the chip's end.
read_boot_sectors:
        ld a,(ix + CFI_REGIONS)
        dec a
        cp 4
        jr nc,unusable_layout
        ld d,(ix + CFI_REGIONS)
        ld iy,(window)
        ld c,1
        ld hl,1                         ; the bit of the next segment
_region:
        ld a,(iy + CFI_REGIONS + 8)
        ld e,(iy + CFI_REGIONS + 6)
        dec a
        or e
        jr z,_next                      ; of 64 KB
        ld a,e
        and $1F
        or (iy + CFI_REGIONS + 8)
        ret nz
        ld b,(iy + CFI_REGIONS + 2)
        inc b
_sector:
        ld a,c
        or l
        ld c,a
        ld a,e
_segment:
        add hl,hl
        sub high SEGMENT_SIZE
        jr nz,_segment
        djnz _sector
_next:  push de
        ld de,CFI_REGION_SIZE
        add iy,de
        pop de
        dec d
        jr nz,_region
        ld a,h                          ; they fill one block, or there are none
        add a,l
        dec a
        ret
