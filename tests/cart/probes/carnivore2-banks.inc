; SPDX-License-Identifier: GPL-3.0-or-later
        CASE "registers after a reset"
        EXPECT CardMDR, 30h
        EXPECT CMDRCpy, 30h
        EXPECT AddrFR, 0
        EXPECT BANK1 + R_MULT, 85h
        EXPECT BANK1 + B_MASK_R, 3
        EXPECT BANK4 + R_MULT, 0
        EXPECT Mconf, 0FFh
        EXPECT ConfFl, 2
        EXPECT SndLVL, 1Bh
        EXPECT PSGCtrl, 1Bh
        EXPECT SLM_cfg, 0E4h
        EXPECT FPGA_ver, '2'
        EXPECT FPGA_ver + 1, '5'
        EXPECT FPGA_ver + 2, '0'
        EXPECT PFXN, 0F0h
        EXPECT SUBSLOTS, 0FFh
        SHOWS 6000h, 1
        EXPECT 8000h + MARK, 0FFh

        CASE "snooped slot registers"
        DIFFER REGS + 34h, 01010111b, 0
        POKE SUBSLOTS, 0C0h
        DIFFER REGS + 31h, 0C0h, 0
        POKE SUBSLOTS, ALL_FLASH

        CASE "paging, and wrapping at the mask"
        POKE 57FFh, 2
        SHOWS 4000h, 4
        POKE 5800h, 3
        SHOWS 4000h, 4
        POKE 5000h, 7
        SHOWS 6000h, 7
        EXPECT BANK1 + R_REG, 7
        POKE BANK1 + R_MULT, 05h
        POKE 5000h, 0
        SHOWS 6000h, 7

        CASE "AddrFR, and wrapping at 8 MB"
        POKE AddrFR, 0FFh
        EXPECT AddrFR, 7Fh
        SHOWS 6000h, 3FFh
        BANK BANK1, 0F8h, 50h, 5, 85h, 0FFh, 40h
        SHOWS 4000h, 2
        call restore

        CASE "8 KB banks and their mirrors"
        BANK BANK1, 0F8h, 50h, 9, 84h, 0FFh, 40h
        SHOWS 4000h, 9
        SHOWS 0C000h, 9
        EXPECT 6000h + MARK, 0FFh
        POKE BANK1 + R_MULT, 0C4h
        EXPECT 0C000h + MARK, 0FFh

        CASE "32 and 64 KB banks"
        BANK BANK2, 0F8h, 70h, 3, 86h, 0FFh, 80h
        SHOWS 8000h, 12
        SHOWS 0E000h, 15
        POKE BANK2 + R_MULT, 87h
        SHOWS 6000h, 27
        SHOWS 4000h, 9

        CASE "a disabled bank still pages"
        POKE BANK2 + R_MULT, 8Dh
        POKE 7000h, 6
        EXPECT 8000h + MARK, 0FFh
        POKE BANK2 + R_MULT, 85h
        SHOWS 8000h, 12

        CASE "no 4 KB banks"
        BANK BANK2, 0F8h, 70h, 21, 0C3h, 0FFh, 90h
        DIFFER 8000h + MARK, 0FFh, 10
        call restore

        CASE "bank 3 is faulty at 32 and 64 KB"
        BANK BANK3, 0F8h, 90h, 3, 86h, 0FFh, 80h
        DIFFER 8000h + MARK, 0FFh, 12
        BANK BANK3, 0F8h, 90h, 3, 86h, 0FFh, 81h
        SHOWS 8000h, 12
        POKE BANK3 + R_MULT, 87h
        BANK BANK4, 0F8h, 0B0h, 7, 84h, 0FFh, 80h
        DIFFER 8000h + MARK, 7, 28
        call restore

        CASE "RAM banks"
        POKE AddrFR, 5
        BANK BANK2, 0F8h, 70h, 0, 0B5h, 0FFh, 80h
        POKE 8123h, 11h
        POKE 7000h, 1
        POKE 8123h, 22h
        EXPECT 8123h, 22h
        POKE 7000h, 0
        EXPECT 8123h, 11h
        POKE BANK2 + R_MULT, 0A5h
        POKE 8123h, 33h
        EXPECT 8123h, 11h
        POKE AddrFR, 25h
        EXPECT 8123h, 11h

        CASE "overlapping banks share their write enable"
        BANK BANK3, 0F8h, 90h, 9, 35h, 0FFh, 80h
        POKE 8123h, 44h
        DIFFER 8123h, 44h, 11h
        call restore

        CASE "moved registers"
        POKE CardMDR, 50h
        EXPECT CardMDR + 4000h, 50h
        POKE CardMDR + 4000h, 70h
        EXPECT CardMDR + 4000h, 0FFh
        EXPECT CardMDR + 8000h, 70h
        POKE CMDRCpy + 8000h, 30h
        EXPECT CardMDR, 30h

        CASE "write-only registers"
        POKE 5000h, 1
        POKE CardMDR, 31h
        DIFFER CardMDR, 0FFh, 31h
        POKE CardMDR, 30h
        EXPECT CardMDR, 30h

        CASE "commit by a fetch at 0000h"
        POKE CardMDR, 38h
        POKE AddrFR, 2
        EXPECT AddrFR, 2
        ld a,(0)
        ld a,(4000h)
        SHOWS 4000h, 2
        call 0
        SHOWS 4000h, 18
        EXPECT CardMDR, 38h

        CASE "commit by a read at 4000h"
        POKE CardMDR, 3Ch
        POKE AddrFR, 3
        ld a,(4010h)
        SHOWS 4000h, 18
        POKE SUBSLOTS, ALL_IDE
        ld a,(4000h)
        POKE SUBSLOTS, ALL_FLASH
        DIFFER 4000h + MARK, 18, 26
        ld a,(4000h)
        SHOWS 4000h, 26
        POKE AddrFR, 4
        ld a,(400Fh)
        DIFFER 4000h + MARK, 34, 26

        CASE "SLM_cfg waits for the commit too"
        POKE CardMDR, 38h
        POKE AddrFR, 0
        POKE SLM_cfg, 01101100b
        POKE SUBSLOTS, ALL_IDE
        DIFFER 4000h + MARK, 8, 24
        call 0
        SHOWS 4000h, 24
        POKE SUBSLOTS, ALL_FLASH
        POKE CardMDR, 30h
        POKE SLM_cfg, 0E4h
        call restore

        CASE "the ID port"
        ASK 0F0h, 0FFh, 0FFh
        SEND 0F0h, 'C'
        ASK 0F0h, '2', '2'
        SEND 0F0h, 'S'
        ASK 0F0h, '1', '1'
        SEND 0F0h, '2'
        ASK 0F0h, '1', '1'
        EXPECT CardMDR + 4000h, 50h
        SEND 0F0h, '1'
        POKE PFXN, 2
        ASK 0F0h, 0FFh, 0FFh
        ASK 0F2h, '1', '1'
        SEND 0F2h, '?'
        ASK 0F2h, 0FFh, 0FFh
        POKE PFXN, 0

        CASE "hidden registers"
        POKE 5000h, 1
        SEND 0F0h, 'H'
        DIFFER CardMDR, 0FFh, 31h
        POKE SndLVL, 0
        SEND 0F0h, 'R'
        DIFFER SndLVL, 1Bh, 0

        CASE "SCC"
        call restore
        BANK BANK3, 0F8h, 90h, 2, 84h, 0FFh, 80h
        BANK BANK4, 0F8h, 0B0h, 3, 84h, 0FFh, 0A0h
        POKE 9861h, 12h
        EXPECT 9861h, 0FFh
        POKE 9000h, 3Fh
        POKE 9861h, 34h
        EXPECT 9861h, 34h
        EXPECT 9F61h, 34h
        DIFFER 8000h + MARK, 3Fh, 0FFh
        POKE CardMDR, 20h
        EXPECT 9861h, 0FFh
        POKE CardMDR, 30h

        CASE "SCC+"
        POKE 0BFFEh, 20h
        EXPECT 9861h, 0FFh
        POKE 0B000h, 80h
        EXPECT 0B881h, 34h
        POKE 0B881h, 56h
        EXPECT 0B861h, 34h
        EXPECT 0B881h, 56h
        POKE 0BFFEh, 0

        CASE "SCC+ RAM mode"
        POKE AddrFR, 6
        BANK BANK3, 0F8h, 90h, 2, 0B4h, 0Fh, 80h
        BANK BANK4, 0F8h, 0B0h, 3, 0B1h, 01h, 0A0h
        POKE 0BFFEh, 10h
        POKE 9000h, 5
        POKE 0A100h, 77h
        DIFFER BANK3 + R_REG, 2, 5
        POKE 0BFFEh, 0
        POKE 0A100h, 88h
        DIFFER 0A100h, 77h, 0FFh
        POKE 9000h, 3
        DIFFER 8100h, 77h, 0FFh
        call restore
