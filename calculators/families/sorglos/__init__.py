"""Education Group's Sorglospaket. The document does not mention VAT: amounts stay as entered."""
