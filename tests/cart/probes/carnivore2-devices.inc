; SPDX-License-Identifier: GPL-3.0-or-later
        CASE "IDE: BIOS banks"
        POKE SUBSLOTS, ALL_IDE
        EXPECT SUBSLOTS, 0AAh
        SHOWS 4000h, 8
        EXPECT 8000h + MARK, 0FFh
        POKE 4104h, 80h
        SHOWS 6000h, 11
        POKE 4104h, 61h
        SHOWS 6000h, 21

        CASE "IDE: identify"
        ld a,0ECh
        call ide_command
        JUDGE 08h, 08h
        call ide_take_sector
        JUDGE 0, 0
        EXPECT SECTOR + 2 * 60, LOW 2048
        EXPECT SECTOR + 2 * 60 + 1, HIGH 2048
        EXPECT SECTOR + 2 * 3, 16
        EXPECT SECTOR + 2 * 6, 32

        CASE "IDE: write and read by LBA"
        ld a,30h
        ld c,34
        call ide_command
        JUDGE 08h, 08h
        ld hl,0
        call ide_give_sector
        JUDGE 0, 0
        ld a,20h
        ld c,34
        call ide_command
        call ide_take_sector
        EXPECT SECTOR + 1, 'B'
        EXPECT SECTOR + 2, LOW start

        CASE "IDE: read by cylinder, head and sector"
        POKE 7E02h, 1
        POKE 7E03h, 3
        POKE 7E06h, 0A1h
        POKE 7E07h, 20h
        call ide_status
        JUDGE 08h, 01h
        call ide_take_sector
        DIFFER SECTOR + 1, 'B', 7Fh

        CASE "IDE: errors"
        POKE 7E02h, 1
        POKE 7E05h, 1
        POKE 7E06h, 0E0h
        POKE 7E07h, 20h
        call ide_status
        JUDGE 01h, 01h
        EXPECT 7E01h, 10h
        POKE 7E07h, 0FFh
        EXPECT 7E01h, 04h
        POKE 7E0Eh, 4
        POKE 7E0Eh, 0
        call ide_status
        JUDGE 0, 0
        EXPECT 7E01h, 01h

        CASE "IDE: no slave"
        POKE 7E06h, 0F0h
        DIFFER 7E07h, 0, 7Fh
        POKE 4104h, 0

        CASE "memory mapper"
        POKE SUBSLOTS, ALL_MAPPER
        SEND 0FDh, 5
        SEND 0FEh, 6
        POKE 4010h, 55h
        POKE 8010h, 66h
        SEND 0FEh, 45h
        EXPECT 8010h, 55h
        SEND 0FFh, 6
        EXPECT 0C010h, 66h
        ASK 0FEh, 0C5h, 5

        CASE "memory mapper: port 3Ch"
        POKE 803Ch, 99h
        SEND 3Ch, 0FFh
        EXPECT 803Ch, 80h
        EXPECT 403Ch, 99h
        DIFFER 9AFFh, 0C6h, 6
        POKE 80FFh, 5
        EXPECT 0C010h, 55h
        POKE 80FDh, 6
        DIFFER 4010h, 55h, 66h
        SEND 0FDh, 5

        CASE "memory mapper: write protection"
        POKE 803Ch, 8Ah
        EXPECT 403Ch, 8Ah
        POKE 4010h, 0
        POKE 0C010h, 0
        EXPECT 8010h, 55h

        CASE "memory mapper: ports off"
        POKE 403Ch, 0A0h
        SEND 0FFh, 6
        DIFFER 0C010h, 55h, 66h
        POKE 803Ch, 0
        EXPECT 803Ch, 99h

        CASE "memory mapper: the second megabyte"
        POKE SUBSLOTS, ALL_FLASH
        POKE AddrFR, 10h
        BANK BANK2, 0F8h, 70h, 6, 25h, 0FFh, 80h
        EXPECT 8010h, 66h
        call restore

        CASE "FMPAC: BIOS banks"
        POKE SUBSLOTS, ALL_FMPAC
        EXPECT 7FF6h, 10h
        SHOWS 4000h, 24
        POKE 7FF7h, 0FEh
        EXPECT 7FF7h, 2
        SHOWS 6000h, 29
        POKE 7FF6h, 0FFh
        EXPECT 7FF6h, 11h

        CASE "FMPAC: SRAM"
        POKE 5FFEh, 4Dh
        POKE 5FFFh, 69h
        POKE 4321h, 0ABh
        EXPECT 4321h, 0ABh
        EXPECT 5FFEh, 4Dh
        EXPECT 6000h + MARK, 0FFh
        POKE 5FFFh, 0
        POKE 4321h, 0
        EXPECT 4321h, 0FFh
        POKE SUBSLOTS, ALL_FLASH
        POKE AddrFR, 0Fh
        BANK BANK2, 0F8h, 70h, 3, 35h, 0FFh, 80h
        EXPECT 0A321h, 0ABh

        CASE "shadowed BIOSes"
        POKE AddrFR, 1
        POKE BANK2 + R_REG, 0
        POKE 8200h, 1Dh
        POKE BANK2 + R_REG, 10
        POKE 8200h, 0F3h
        POKE CardMDR, 32h
        SHOWS 4000h, 8
        POKE SUBSLOTS, ALL_IDE
        EXPECT 4200h, 1Dh
        POKE SUBSLOTS, ALL_FMPAC
        EXPECT 4200h, 0F3h
        POKE SUBSLOTS, ALL_FLASH
        call restore

        CASE "Mconf"
        POKE Mconf, 7Fh
        EXPECT Mconf, 0FFh
        POKE Mconf, 85h
        ASK 0FEh, 0FFh, 0FFh
        POKE SUBSLOTS, ALL_IDE
        EXPECT 4000h + MARK, 0FFh
        POKE SUBSLOTS, ALL_FLASH
        POKE Mconf, 05h
        POKE SUBSLOTS, ALL_MAPPER
        SHOWS 6000h, 1
        EXPECT SUBSLOTS, 0FFh

        CASE "Mconf's bits follow their device"
        POKE Mconf, 83h
        POKE SLM_cfg, 01101100b
        POKE SUBSLOTS, ALL_FMPAC
        DIFFER 4000h + MARK, 8, 0FFh
        POKE SUBSLOTS, ALL_FLASH
        POKE SLM_cfg, 0E4h

        CASE "slave in a subslot of the master"
        POKE Mconf, 0FDh
        POKE SCART_StBl, 9
        POKE MROM_offs, 4
        POKE SCART_SLT, 00000100b
        POKE SCART_cfg, 80h
        POKE SUBSLOTS, ALL_IDE
        POKE 7000h, 9
        DIFFER 6000h + MARK, 77, 0FFh
        POKE SUBSLOTS, ALL_FLASH
        POKE SCART_cfg, 0
        POKE MROM_offs, 0
        POKE Mconf, 0FFh

        CASE "slave in slot 2, with the SCC"
        POKE SCART_SLT, 11000010b
        POKE SCART_cfg, 0C0h
        SEND 0A8h, 01101011b
        POKE 5000h, 41h
        DIFFER 4000h + MARK, 73, 0FFh
        POKE 9000h, 3Fh
        DIFFER 9861h, 34h, 0FFh
        SEND 0A8h, 01010111b

        CASE "slave with a Konami mapper, in an expanded slot 2"
        POKE SCART_SLT, 01001110b
        POKE SCART_cfg, 0E4h
        SEND 0A8h, 10101011b
        POKE SUBSLOTS, 0
        EXPECT 4000h + MARK, 0FFh
        POKE SUBSLOTS, 3Ch
        DIFFER SUBSLOTS, 0C3h, 0FFh
        POKE 0A000h, 20
        DIFFER 0A000h + MARK, 92, 0FFh
        SEND 0A8h, 01010111b

        CASE "master moved to slot 2"
        POKE SCART_SLT, 00100000b
        POKE SCART_cfg, 10h
        DIFFER 6000h + MARK, 0FFh, 1
        SEND 0A8h, 01011011b
        DIFFER 6000h + MARK, 1, 0FFh
        POKE SCART_cfg, 0
        SEND 0A8h, 01010111b

        CASE "the ID port's A and M"
        POKE CardMDR, 38h
        SEND 0F0h, 'A'
        POKE SUBSLOTS, 40h
        DIFFER SUBSLOTS, 0FFh, 0BFh
        SEND 0F0h, 'M'
        POKE SUBSLOTS, 40h
        EXPECT SUBSLOTS, 0BFh
