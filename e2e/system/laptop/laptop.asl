// Battery, AC adapter, thermal zone and backlight. Their state lives in RAM that the kernel is told to
// leave alone (memmap=), so the guest can change it with `devmem`: see hw in init.
DefinitionBlock ("", "SSDT", 2, "TEST", "LAPTOP", 1) {
  External (\_SB.PCI0.S10, DeviceObj) // QEMU's node for PCI slot 2 (the VGA card)
  OperationRegion (STAT, SystemMemory, 0x10000000, 24)
  Field (STAT, DWordAcc, NoLock, Preserve) {
    ACON, 32, // 1 = plugged in
    BSTA, 32, // 1 = discharging, 2 = charging
    BRAT, 32, // mW
    BREM, 32, // mWh
    TEMP, 32, // tenths of a kelvin
    KICK, 32  // 1 = the next temperature read raises power_supply uevents
  }
  Scope (\_SB) {
    Device (AC) {
      Name (_HID, "ACPI0003")
      Name (_PCL, Package () { \_SB })
      Method (_PSR) { Return (ACON) }
    }
    Device (BAT0) {
      Name (_HID, EisaId ("PNP0C0A"))
      Name (_PCL, Package () { \_SB })
      Name (_STA, 0x1F)
      Name (_BIF, Package () { 0, 50000, 48000, 1, 12000, 2000, 1000, 1, 1, "Test", "1", "LION", "QEMU" })
      Method (_BST) {
        Local0 = Package () { 0, 0, 0, 12000 }
        Local0[0] = BSTA
        Local0[1] = BRAT
        Local0[2] = BREM
        Return (Local0)
      }
    }
  }
  Scope (\_TZ) {
    ThermalZone (TZ0) {
      Method (_CRT) { Return (4232) } // 150 C: the guest shuts down from here up
      Method (_TMP) {
        If (KICK) {
          KICK = 0
          Notify (\_SB.AC, 0x80)
          Notify (\_SB.BAT0, 0x80)
        }
        Return (TEMP)
      }
    }
  }
  Scope (\_SB.PCI0.S10) {
    Method (_DOS, 1) {}
    Method (_DOD) { Return (Package () { 0x80010400 }) }
    Device (LCD) {
      Name (_ADR, 0x400)
      Name (LEVL, 60)
      Method (_BCL) { Return (Package () { 100, 50, 0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100 }) }
      Method (_BCM, 1) { LEVL = Arg0 }
      Method (_BQC) { Return (LEVL) }
    }
  }
}
