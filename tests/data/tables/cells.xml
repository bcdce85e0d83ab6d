<?xml version="1.0"?>
<?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles>
<Style ss:ID="code"><NumberFormat ss:Format="000000"/></Style>
<Style ss:ID="share"><NumberFormat ss:Format="Percent"/></Style>
<Style ss:ID="days"><NumberFormat ss:Format="0\ &quot;days&quot;"/></Style>
<Style ss:ID="span"><NumberFormat ss:Format="[h]:mm:ss"/></Style>
<Style ss:ID="money"><NumberFormat ss:Format="Currency"/></Style>
<Style ss:ID="in"><Alignment ss:Indent="1"/></Style>
</Styles>
<Worksheet ss:Name="Hidden"><Table><Row><Cell><Data ss:Type="String">old</Data></Cell></Row></Table>
<WorksheetOptions xmlns="urn:schemas-microsoft-com:office:excel"><Visible>SheetHidden</Visible></WorksheetOptions>
</Worksheet>
<Worksheet ss:Name="Cells"><Table>
<Column ss:StyleID="code"/>
<Row><Cell ss:MergeAcross="5"><Data ss:Type="String">Report</Data></Cell></Row>
<Row ss:Index="3">
<Cell><Data ss:Type="Number">123</Data></Cell>
<Cell ss:StyleID="share"><Data ss:Type="Number">0.25</Data></Cell>
<Cell ss:StyleID="days" ss:MergeDown="1"><Data ss:Type="Number">84</Data></Cell>
<Cell ss:StyleID="span"><Data ss:Type="DateTime">1900-01-07T00:00:00.000</Data></Cell>
<Cell ss:StyleID="money"><Data ss:Type="Number">9.5</Data></Cell>
<Cell><Data ss:Type="DateTime">2025-03-01T09:30:00.000</Data></Cell>
</Row>
<Row ss:Hidden="1">
<Cell ss:StyleID="in"><Data ss:Type="String">Łódź & Co</Data><Comment><ss:Data>a comment</ss:Data></Comment></Cell>
<Cell><Data ss:Type="Error">#N/A</Data></Cell>
</Row>
<Row><Cell ss:Formula="=84/7"/></Row>
</Table></Worksheet>
</Workbook>
