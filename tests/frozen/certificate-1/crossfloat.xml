<?xml version="1.0" encoding="UTF-8"?>
<dcc:digitalCalibrationCertificate xmlns:dcc="https://ptb.de/dcc" xmlns:si="https://ptb.de/si" schemaVersion="3.3.0">
  <dcc:administrativeData>
    <dcc:dccSoftware>
      <dcc:software>
        <dcc:name>
          <dcc:content>dimarea</dcc:content>
        </dcc:name>
        <dcc:release>v0.1.0</dcc:release>
      </dcc:software>
    </dcc:dccSoftware>
    <dcc:refTypeDefinitions>
      <dcc:refTypeDefinition>
        <dcc:name>
          <dcc:content lang="en">The quantities and conditions of a dimarea result</dcc:content>
        </dcc:name>
        <dcc:namespace>dimarea</dcc:namespace>
        <dcc:link>urn:dimarea:dcc</dcc:link>
        <dcc:release>v1</dcc:release>
      </dcc:refTypeDefinition>
    </dcc:refTypeDefinitions>
    <dcc:coreData>
      <dcc:countryCodeISO3166_1>DE</dcc:countryCodeISO3166_1>
      <dcc:usedLangCodeISO639_1>en</dcc:usedLangCodeISO639_1>
      <dcc:mandatoryLangCodeISO639_1>en</dcc:mandatoryLangCodeISO639_1>
      <dcc:uniqueIdentifier>EXAMPLE-P-002</dcc:uniqueIdentifier>
      <dcc:beginPerformanceDate>2026-03-16</dcc:beginPerformanceDate>
      <dcc:endPerformanceDate>2026-03-17</dcc:endPerformanceDate>
      <dcc:performanceLocation>laboratory</dcc:performanceLocation>
    </dcc:coreData>
    <dcc:items>
      <dcc:item>
        <dcc:name>
          <dcc:content>Example piston-cylinder unit</dcc:content>
        </dcc:name>
        <dcc:identifications>
          <dcc:identification>
            <dcc:issuer>other</dcc:issuer>
            <dcc:value>EXAMPLE-0001</dcc:value>
            <dcc:name>
              <dcc:content lang="en">Serial number</dcc:content>
            </dcc:name>
          </dcc:identification>
        </dcc:identifications>
      </dcc:item>
    </dcc:items>
    <dcc:calibrationLaboratory>
      <dcc:contact>
        <dcc:name>
          <dcc:content>Example laboratory</dcc:content>
        </dcc:name>
        <dcc:location>
          <dcc:countryCode>DE</dcc:countryCode>
        </dcc:location>
      </dcc:contact>
    </dcc:calibrationLaboratory>
    <dcc:respPersons>
      <dcc:respPerson>
        <dcc:person>
          <dcc:name>
            <dcc:content>Head of the laboratory</dcc:content>
          </dcc:name>
        </dcc:person>
      </dcc:respPerson>
    </dcc:respPersons>
    <dcc:customer>
      <dcc:name>
        <dcc:content>Example customer</dcc:content>
      </dcc:name>
      <dcc:location>
        <dcc:countryCode>NL</dcc:countryCode>
      </dcc:location>
    </dcc:customer>
  </dcc:administrativeData>
  <dcc:measurementResults>
    <dcc:measurementResult>
      <dcc:name>
        <dcc:content>Test unit against a dimensional reference (synthetic)</dcc:content>
      </dcc:name>
      <dcc:usedMethods>
        <dcc:usedMethod>
          <dcc:name>
            <dcc:content lang="en">Cross-float against a reference</dcc:content>
          </dcc:name>
          <dcc:description>
            <dcc:content lang="en">The area at the pressure P is A = A0 (1 + λP). It was fitted to 18 points in gauge mode, with the linear model and the gls estimator. λ was not fitted, but taken as known. The fluid was nitrogen. The reference was 'Reference unit from dimensions (illustrative uncertainties)'. The calibration of the indicated pressures is in the report, and not in this certificate. Uncertainties are propagated to first order, with their correlations, as in JCGM 100:2008.</dcc:content>
          </dcc:description>
        </dcc:usedMethod>
      </dcc:usedMethods>
      <dcc:usedSoftware>
        <dcc:software>
          <dcc:name>
            <dcc:content>dimarea</dcc:content>
          </dcc:name>
          <dcc:release>v0.1.0</dcc:release>
        </dcc:software>
      </dcc:usedSoftware>
      <dcc:influenceConditions>
        <dcc:influenceCondition>
          <dcc:name>
            <dcc:content lang="en">Reference temperature of the area</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="dimarea_referenceTemperature">
              <dcc:name>
                <dcc:content lang="en">Reference temperature of the area</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>20.0</si:value>
                <si:unit>\degreecelsius</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:influenceCondition>
        <dcc:influenceCondition>
          <dcc:name>
            <dcc:content lang="en">Lowest pressure of the calibration</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="dimarea_lowestPressure">
              <dcc:name>
                <dcc:content lang="en">Lowest pressure of the calibration</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>30024.730754919</si:value>
                <si:unit>\pascal</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:influenceCondition>
        <dcc:influenceCondition>
          <dcc:name>
            <dcc:content lang="en">Highest pressure of the calibration</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="dimarea_highestPressure">
              <dcc:name>
                <dcc:content lang="en">Highest pressure of the calibration</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>340279.94694008894</si:value>
                <si:unit>\pascal</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:influenceCondition>
        <dcc:influenceCondition>
          <dcc:name>
            <dcc:content lang="en">Thermal expansion coefficient of the area</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="dimarea_expansion">
              <dcc:name>
                <dcc:content lang="en">Thermal expansion coefficient of the area</dcc:content>
              </dcc:name>
              <si:real>
                <si:label>expansion</si:label>
                <si:value>9e-06</si:value>
                <si:unit>\kelvin\tothe{-1}</si:unit>
                <si:measurementUncertaintyUnivariate>
                  <si:expandedMU>
                    <si:valueExpandedMU>8e-07</si:valueExpandedMU>
                    <si:coverageFactor>2.0</si:coverageFactor>
                    <si:coverageProbability>0.9544997361036416</si:coverageProbability>
                  </si:expandedMU>
                </si:measurementUncertaintyUnivariate>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:influenceCondition>
        <dcc:influenceCondition>
          <dcc:name>
            <dcc:content lang="en">Molar mass of the gas</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="dimarea_molarMass">
              <dcc:name>
                <dcc:content lang="en">Molar mass of the gas</dcc:content>
              </dcc:name>
              <dcc:description>
                <dcc:content lang="en">No uncertainty was stated for this value.</dcc:content>
              </dcc:description>
              <si:real>
                <si:label>molar mass</si:label>
                <si:value>0.0280134</si:value>
                <si:unit>\kilogram\mole\tothe{-1}</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:influenceCondition>
      </dcc:influenceConditions>
      <dcc:results>
        <dcc:result refType="dimarea_result">
          <dcc:name>
            <dcc:content lang="en">Effective area</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="dimarea_A0">
              <dcc:name>
                <dcc:content lang="en">Effective area at zero pressure, A0</dcc:content>
              </dcc:name>
              <si:real>
                <si:label>A0</si:label>
                <si:value>490.1420845782247</si:value>
                <si:unit>\milli\metre\tothe{2}</si:unit>
                <si:measurementUncertaintyUnivariate>
                  <si:expandedMU>
                    <si:valueExpandedMU>0.0035798437097593126</si:valueExpandedMU>
                    <si:coverageFactor>2.0</si:coverageFactor>
                    <si:coverageProbability>0.9544997361036416</si:coverageProbability>
                  </si:expandedMU>
                </si:measurementUncertaintyUnivariate>
              </si:real>
            </dcc:quantity>
            <dcc:quantity refType="dimarea_lambda">
              <dcc:name>
                <dcc:content lang="en">Pressure distortion coefficient, λ</dcc:content>
              </dcc:name>
              <si:real>
                <si:label>lambda</si:label>
                <si:value>3.1757341264310333e-06</si:value>
                <si:unit>\mega\pascal\tothe{-1}</si:unit>
                <si:measurementUncertaintyUnivariate>
                  <si:expandedMU>
                    <si:valueExpandedMU>6.351468252862067e-07</si:valueExpandedMU>
                    <si:coverageFactor>2.0</si:coverageFactor>
                    <si:coverageProbability>0.9544997361036416</si:coverageProbability>
                  </si:expandedMU>
                </si:measurementUncertaintyUnivariate>
              </si:real>
            </dcc:quantity>
            <dcc:quantity refType="dimarea_ratio">
              <dcc:name>
                <dcc:content lang="en">Ratio of A0 to the reference's area</dcc:content>
              </dcc:name>
              <si:real>
                <si:label>ratio</si:label>
                <si:value>0.49987610253365716</si:value>
                <si:unit>\one</si:unit>
                <si:measurementUncertaintyUnivariate>
                  <si:expandedMU>
                    <si:valueExpandedMU>1.1718388848978259e-06</si:valueExpandedMU>
                    <si:coverageFactor>2.0</si:coverageFactor>
                    <si:coverageProbability>0.9544997361036416</si:coverageProbability>
                  </si:expandedMU>
                </si:measurementUncertaintyUnivariate>
              </si:real>
            </dcc:quantity>
            <dcc:quantity refType="dimarea_covariance">
              <dcc:name>
                <dcc:content lang="en">Covariance</dcc:content>
              </dcc:name>
              <dcc:description>
                <dcc:content lang="en">The matrix holds variances and covariances, not expanded ones. The coverage factor is that of the ellipsoid which holds all the quantities together, for the fewest effective degrees of freedom among them.</dcc:content>
              </dcc:description>
              <si:list>
                <si:realList>
                  <si:real>
                    <si:label>A0</si:label>
                    <si:value>490.1420845782247</si:value>
                    <si:unit>\milli\metre\tothe{2}</si:unit>
                  </si:real>
                  <si:real>
                    <si:label>lambda</si:label>
                    <si:value>3.1757341264310333e-06</si:value>
                    <si:unit>\mega\pascal\tothe{-1}</si:unit>
                  </si:real>
                  <si:ellipsoidalRegion>
                    <si:covarianceMatrix>
                      <si:column>
                        <si:covariance>
                          <si:value>3.2038202465758305e-06</si:value>
                          <si:unit>\milli\metre\tothe{4}</si:unit>
                        </si:covariance>
                        <si:covariance>
                          <si:value>-1.3301182990944508e-11</si:value>
                          <si:unit>\mega\pascal\tothe{-1}\milli\metre\tothe{2}</si:unit>
                        </si:covariance>
                      </si:column>
                      <si:column>
                        <si:covariance>
                          <si:value>-1.3301182990944508e-11</si:value>
                          <si:unit>\mega\pascal\tothe{-1}\milli\metre\tothe{2}</si:unit>
                        </si:covariance>
                        <si:covariance>
                          <si:value>1.008528724177868e-13</si:value>
                          <si:unit>\mega\pascal\tothe{-2}</si:unit>
                        </si:covariance>
                      </si:column>
                    </si:covarianceMatrix>
                    <si:coverageFactor>2.447746830680816</si:coverageFactor>
                    <si:coverageProbability>0.95</si:coverageProbability>
                  </si:ellipsoidalRegion>
                </si:realList>
              </si:list>
            </dcc:quantity>
          </dcc:data>
        </dcc:result>
        <dcc:result refType="dimarea_posteriorResult">
          <dcc:name>
            <dcc:content lang="en">Combined with a prior result</dcc:content>
          </dcc:name>
          <dcc:description>
            <dcc:content lang="en">These values combine this cross-float with a prior result for the same unit. They are an alternative to the values of the cross-float alone, and are not independent of those.</dcc:content>
          </dcc:description>
          <dcc:data>
            <dcc:quantity refType="dimarea_posteriorA0">
              <dcc:name>
                <dcc:content lang="en">Effective area at zero pressure, A0</dcc:content>
              </dcc:name>
              <si:real>
                <si:label>posterior A0</si:label>
                <si:value>490.1420845782247</si:value>
                <si:unit>\milli\metre\tothe{2}</si:unit>
                <si:measurementUncertaintyUnivariate>
                  <si:expandedMU>
                    <si:valueExpandedMU>0.0035798437097593126</si:valueExpandedMU>
                    <si:coverageFactor>2.0</si:coverageFactor>
                    <si:coverageProbability>0.9544997361036416</si:coverageProbability>
                  </si:expandedMU>
                </si:measurementUncertaintyUnivariate>
              </si:real>
            </dcc:quantity>
            <dcc:quantity refType="dimarea_posteriorLambda">
              <dcc:name>
                <dcc:content lang="en">Pressure distortion coefficient, λ</dcc:content>
              </dcc:name>
              <si:real>
                <si:label>posterior lambda</si:label>
                <si:value>3.1757341264310333e-06</si:value>
                <si:unit>\mega\pascal\tothe{-1}</si:unit>
                <si:measurementUncertaintyUnivariate>
                  <si:expandedMU>
                    <si:valueExpandedMU>6.351468252862067e-07</si:valueExpandedMU>
                    <si:coverageFactor>2.0</si:coverageFactor>
                    <si:coverageProbability>0.9544997361036416</si:coverageProbability>
                  </si:expandedMU>
                </si:measurementUncertaintyUnivariate>
              </si:real>
            </dcc:quantity>
            <dcc:quantity refType="dimarea_posteriorCovariance">
              <dcc:name>
                <dcc:content lang="en">Covariance</dcc:content>
              </dcc:name>
              <dcc:description>
                <dcc:content lang="en">The matrix holds variances and covariances, not expanded ones. The coverage factor is that of the ellipsoid which holds all the quantities together, for the fewest effective degrees of freedom among them.</dcc:content>
              </dcc:description>
              <si:list>
                <si:realList>
                  <si:real>
                    <si:label>posterior A0</si:label>
                    <si:value>490.1420845782247</si:value>
                    <si:unit>\milli\metre\tothe{2}</si:unit>
                  </si:real>
                  <si:real>
                    <si:label>posterior lambda</si:label>
                    <si:value>3.1757341264310333e-06</si:value>
                    <si:unit>\mega\pascal\tothe{-1}</si:unit>
                  </si:real>
                  <si:ellipsoidalRegion>
                    <si:covarianceMatrix>
                      <si:column>
                        <si:covariance>
                          <si:value>3.2038202465758305e-06</si:value>
                          <si:unit>\milli\metre\tothe{4}</si:unit>
                        </si:covariance>
                        <si:covariance>
                          <si:value>-1.3301182990944508e-11</si:value>
                          <si:unit>\mega\pascal\tothe{-1}\milli\metre\tothe{2}</si:unit>
                        </si:covariance>
                      </si:column>
                      <si:column>
                        <si:covariance>
                          <si:value>-1.3301182990944508e-11</si:value>
                          <si:unit>\mega\pascal\tothe{-1}\milli\metre\tothe{2}</si:unit>
                        </si:covariance>
                        <si:covariance>
                          <si:value>1.008528724177868e-13</si:value>
                          <si:unit>\mega\pascal\tothe{-2}</si:unit>
                        </si:covariance>
                      </si:column>
                    </si:covarianceMatrix>
                    <si:coverageFactor>2.447746830680816</si:coverageFactor>
                    <si:coverageProbability>0.95</si:coverageProbability>
                  </si:ellipsoidalRegion>
                </si:realList>
              </si:list>
            </dcc:quantity>
          </dcc:data>
        </dcc:result>
        <dcc:result>
          <dcc:name>
            <dcc:content lang="en">The saved result, with its correlations</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:byteData refType="dimarea_savedResult">
              <dcc:fileName>result.json</dcc:fileName>
              <dcc:mimeType>application/json</dcc:mimeType>
              <dcc:dataBase64>ewogInNjaGVtYSI6ICJkaW1hcmVhL2Nyb3NzZmxvYXQvMSIsCiAidmVyc2lvbiI6ICIwLjEuMCIsCiAibmFtZSI6ICJUZXN0IHVuaXQgYWdhaW5zdCBhIGRpbWVuc2lvbmFsIHJlZmVyZW5jZSAoc3ludGhldGljKSIsCiAiY2VydGlmaWNhdGUiOiB7CiAgIm51bWJlciI6ICJFWEFNUExFLVAtMDAyIiwKICAibGFib3JhdG9yeSI6ICJFeGFtcGxlIGxhYm9yYXRvcnkiLAogICJjb3VudHJ5IjogIkRFIiwKICAicmVzcG9uc2libGUiOiAiSGVhZCBvZiB0aGUgbGFib3JhdG9yeSIsCiAgImN1c3RvbWVyIjogIkV4YW1wbGUgY3VzdG9tZXIiLAogICJjdXN0b21lcl9jb3VudHJ5IjogIk5MIiwKICAiaXRlbSI6ICJFeGFtcGxlIHBpc3Rvbi1jeWxpbmRlciB1bml0IiwKICAic2VyaWFsIjogIkVYQU1QTEUtMDAwMSIsCiAgInN0YXJ0IjogIjIwMjYtMDMtMTYiLAogICJlbmQiOiAiMjAyNi0wMy0xNyIsCiAgImxvY2F0aW9uIjogImxhYm9yYXRvcnkiCiB9LAogImFydGVmYWN0IjogbnVsbCwKICJsYWIiOiBudWxsLAogIm1vZGUiOiAiZ2F1Z2UiLAogInJlZmVyZW5jZV90ZW1wZXJhdHVyZSI6IHsKICAidmFsdWUiOiAyMC4wLAogICJ1IjogMC4wLAogICJ1bml0IjogImRlZ0MiCiB9LAogIkEwIjogewogICJ2YWx1ZSI6IDQ5MC4xNDIwODQ1NzgyMjQ3LAogICJ1IjogMC4wMDE3ODk5MjE4NTQ4Nzk2NTYzLAogICJ1bml0IjogIm1tXjIiCiB9LAogImxhbWJkYSI6IHsKICAidmFsdWUiOiAzLjE3NTczNDEyNjQzMTAzMzNlLTA2LAogICJ1IjogMy4xNzU3MzQxMjY0MzEwMzM1ZS0wNywKICAidW5pdCI6ICIxL01QYSIKIH0sCiAiYnVkZ2V0IjogWwogIHsKICAgIm5hbWUiOiAicmVmZXJlbmNlIGFyZWE6IENNTSBzaXplIGVycm9yIiwKICAgImNvbnRyaWJ1dGlvbiI6IDAuMDAxNjY0NjMyOTM1NjgxMzg2MgogIH0sCiAgewogICAibmFtZSI6ICJ0ZXN0IG1hc3NlcyIsCiAgICJjb250cmlidXRpb24iOiAwLjAwMDM5NDQ0ODYxNjEwNTI5MDYzCiAgfSwKICB7CiAgICJuYW1lIjogInJlZmVyZW5jZSBtYXNzZXMiLAogICAiY29udHJpYnV0aW9uIjogMC4wMDAzOTM5MzA1MzgzMzkxNzczCiAgfSwKICB7CiAgICJuYW1lIjogInJlZmVyZW5jZSBhcmVhOiBwcm9iaW5nIiwKICAgImNvbnRyaWJ1dGlvbiI6IDAuMDAwMjM5MzUyMDYyMjAzNDg0NzYKICB9LAogIHsKICAgIm5hbWUiOiAicmVmZXJlbmNlIGFyZWE6IGRpc2NyZXRpc2F0aW9uIiwKICAgImNvbnRyaWJ1dGlvbiI6IDAuMDAwMjEzMjI4NDc5NTgxODc3NzgKICB9LAogIHsKICAgIm5hbWUiOiAicmVmZXJlbmNlIHRoZXJtb21ldGVyIiwKICAgImNvbnRyaWJ1dGlvbiI6IDguODI5MDE4MTQwNDgxMDI4ZS0wNQogIH0sCiAgewogICAibmFtZSI6ICJ0ZXN0IHRoZXJtb21ldGVyIiwKICAgImNvbnRyaWJ1dGlvbiI6IDguODIyNTM0ODEzMTYzMDhlLTA1CiAgfSwKICB7CiAgICJuYW1lIjogInByaW9yOiBMYW1cdTAwZTkncyBhc3N1bXB0aW9ucyIsCiAgICJjb250cmlidXRpb24iOiA0LjE4ODM4MDUzMjMxMjYwMmUtMDUKICB9LAogIHsKICAgIm5hbWUiOiAicmVmZXJlbmNlIGFyZWE6IExhbVx1MDBlOSdzIGFzc3VtcHRpb25zIiwKICAgImNvbnRyaWJ1dGlvbiI6IDMuMDA5NjYxMjM1NjUxMDMxNWUtMDUKICB9LAogIHsKICAgIm5hbWUiOiAiaGVpZ2h0IGRpZmZlcmVuY2UiLAogICAiY29udHJpYnV0aW9uIjogMi43MjUyMjMyMzAwMDA0NDFlLTA1CiAgfSwKICB7CiAgICJuYW1lIjogInNlbnNpdGl2aXR5IiwKICAgImNvbnRyaWJ1dGlvbiI6IDEuNzUxOTQwNTI4NzUzNTM1N2UtMDUKICB9LAogIHsKICAgIm5hbWUiOiAicGlzdG9uIGV4cGFuc2lvbiArIGN5bGluZGVyIGV4cGFuc2lvbiIsCiAgICJjb250cmlidXRpb24iOiAxLjQ1NjMyMTM5MjQzNTM1ODRlLTA2CiAgfSwKICB7CiAgICJuYW1lIjogImFpciBkZW5zaXR5IGZvcm11bGEiLAogICAiY29udHJpYnV0aW9uIjogNi41MTUxNzk1NDM0MDU5MDJlLTA5CiAgfSwKICB7CiAgICJuYW1lIjogImdyYXZpdHkiLAogICAiY29udHJpYnV0aW9uIjogNy45NTQ0NjI4NzEyNDQ3MDllLTEwCiAgfSwKICB7CiAgICJuYW1lIjogInNjYXR0ZXIgKHR5cGUgQSkiLAogICAiY29udHJpYnV0aW9uIjogMC4wCiAgfQogXSwKICJyYXRpbyI6IHsKICAidmFsdWUiOiAwLjQ5OTg3NjEwMjUzMzY1NzE2LAogICJ1IjogNS44NTkxOTQ0MjQ0ODkxMjllLTA3LAogICJ1bml0IjogIjEiCiB9LAogImV4cGFuc2lvbiI6IHsKICAidmFsdWUiOiA5ZS0wNiwKICAidSI6IDRlLTA3LAogICJ1bml0IjogIjEvSyIKIH0sCiAiY292ZXJhZ2UiOiB7CiAgImsiOiAyLjAsCiAgIlUiOiAwLjAwMzU3OTg0MzcwOTc1OTMxMjYsCiAgInByb2JhYmlsaXR5IjogbnVsbCwKICAiZG9mIjogbnVsbCwKICAiY292ZXJzIjogMC45NTQ0OTk3MzYxMDM2NDE2CiB9LAogImNvbXBsZXRlIjogdHJ1ZSwKICJlc3RpbWF0b3IiOiAiZ2xzIiwKICJtb2RlbCI6ICJsaW5lYXIiLAogImZpdHRlZCI6IFsKICAiQTAiCiBdLAogImNvdmFyaWFuY2UiOiBbCiAgWwogICAzLjIwMzgyMDI0NjU3NTgzMDVlLTA2LAogICAtMS4zMzAxMTgyOTkwOTQ0NTA4ZS0xMSwKICAgMC4wCiAgXSwKICBbCiAgIC0xLjMzMDExODI5OTA5NDQ1MDhlLTExLAogICAxLjAwODUyODcyNDE3Nzg2OGUtMTMsCiAgIDAuMAogIF0sCiAgWwogICAwLjAsCiAgIDAuMCwKICAgMC4wCiAgXQogXSwKICJjaGkyIjogMjAuNjA4OTcyMTgxNDI1MTk4LAogImRvZiI6IDE3LAogInBfdmFsdWUiOiAwLjI0NDI3MDkzMjkwMDU4MDc1LAogInN1Ym1lcmdlZF92b2x1bWUiOiBmYWxzZSwKICJwcmVzc3VyZV9yYW5nZV9QYSI6IFsKICAzMDAyNC43MzA3NTQ5MTksCiAgMzQwMjc5Ljk0Njk0MDA4ODk0CiBdLAogInBvaW50cyI6IHsKICAicHJlc3N1cmVfUGEiOiBbCiAgIDMwMDI0LjczMDc1NDkxOSwKICAgNzAwNTcuOTcyODgzMzU1MDIsCiAgIDE0MDExNS41MjU1NzM0NzExMiwKICAgMTkwMTU2LjQxOTIxOTkyMTM3LAogICAyNDAxOTcuNTI1NjA2NDM4NzUsCiAgIDM0MDI3OS43NTQ5NDYxOTM3LAogICAzMDAyNC43MzgwNTI0MzI0ODQsCiAgIDcwMDU4LjA1MzUyNTk5MjA5LAogICAxNDAxMTUuNjQwODY4MzE3MTMsCiAgIDE5MDE1Ni40MTQ4MDUyMTQ5LAogICAyNDAxOTcuNjkwODM4ODMyMTUsCiAgIDM0MDI3OS44MDg3NDM3NDU1LAogICAzMDAyNC43NzA1NTE2NDQxOTMsCiAgIDcwMDU4LjA2NTY3NjI5NiwKICAgMTQwMTE1LjYyMTMxMzg0MTIzLAogICAxOTAxNTYuMzM4OTk2NTk0NTcsCiAgIDI0MDE5Ny45NTYxMjg4MjA3LAogICAzNDAyNzkuOTQ2OTQwMDg4OTQKICBdLAogICJhcmVhIjogWwogICA0OTAuMTQyODI5MTY2NjY1NiwKICAgNDkwLjE0MjIwMjIzOTgzNDk0LAogICA0OTAuMTQyMzY4MzU1NDEzODUsCiAgIDQ5MC4xNDI0Nzk3NjM1MDQyNCwKICAgNDkwLjE0MjQzNjU4Mzc1MzksCiAgIDQ5MC4xNDI2NDY3MjM1NDkzLAogICA0OTAuMTQyNTMzNTg2NTIxMjcsCiAgIDQ5MC4xNDIxMjMyODQ1ODk4NCwKICAgNDkwLjE0MjE0MTQ5MDA0MzcsCiAgIDQ5MC4xNDI0NDcwMzAwNDE1LAogICA0OTAuMTQyNDk2NDI3OTgwMzUsCiAgIDQ5MC4xNDI2NTc0NTg0MzMsCiAgIDQ5MC4xNDIwMDMwNDk3MTIxLAogICA0OTAuMTQxNjg1Mzc3MDg3NDcsCiAgIDQ5MC4xNDIxMjE2Njg2OTQ4LAogICA0OTAuMTQyNDY1OTgxNzM4OTUsCiAgIDQ5MC4xNDIzOTYyMTAyMTc4LAogICA0OTAuMTQyNTQ2NjI0NDc0MwogIF0sCiAgInJlc2lkdWFsIjogWwogICAwLjAwMDY5Nzg1MzExNzYzMjExNzYsCiAgIDguNjEyMTA1ODIwMTQ5Mzc0ZS0wNiwKICAgNi41Njc4ODM0MjI0NTU3MDZlLTA1LAogICA5LjkxOTUyMjM5NzQ5MzkxM2UtMDUsCiAgIC0yLjE4NzY1NTgwNzM3NDRlLTA1LAogICAzLjI0NzkxNDc3MzUwMTM2NWUtMDUsCiAgIDAuMDAwNDAyMjcyOTYyMDExNTQyLAogICAtNy4wMzQzMjY0ODUwMTU2MThlLTA1LAogICAtMC4wMDAxNjExODY3MTUzNDIyMzA1NiwKICAgNi42NDYxNzY4MDU1MTcxODRlLTA1LAogICAzLjc5Njc0MTEwMDc2NzkxNGUtMDUsCiAgIDQuMzIxMzk0NzcxOTcwMTYwNmUtMDUsCiAgIC0wLjAwMDEyODI2Mzg5Nzc2Njc2NzE3LAogICAtMC4wMDA1MDgyNTA3ODYwNzU2OTI0LAogICAtMC4wMDAxODEwMDgwMzM3NTY5NTg5LAogICA4LjU0MTM1ODM2NDk0NjE1NmUtMDUsCiAgIC02LjIyNTA3NjQ0MzkwNTM1M2UtMDUsCiAgIC02Ljc2MjAyMjYxNTAyNDg3MWUtMDUKICBdLAogICJyb3ciOiBbCiAgIDMsCiAgIDQsCiAgIDUsCiAgIDYsCiAgIDcsCiAgIDgsCiAgIDksCiAgIDEwLAogICAxMSwKICAgMTIsCiAgIDEzLAogICAxNCwKICAgMTUsCiAgIDE2LAogICAxNywKICAgMTgsCiAgIDE5LAogICAyMAogIF0sCiAgImluY2x1ZGVkIjogWwogICB0cnVlLAogICB0cnVlLAogICB0cnVlLAogICB0cnVlLAogICB0cnVlLAogICB0cnVlLAogICB0cnVlLAogICB0cnVlLAogICB0cnVlLAogICB0cnVlLAogICB0cnVlLAogICB0cnVlLAogICB0cnVlLAogICB0cnVlLAogICB0cnVlLAogICB0cnVlLAogICB0cnVlLAogICB0cnVlCiAgXSwKICAic2VyaWVzIjogbnVsbCwKICAiZGlyZWN0aW9uIjogbnVsbAogfSwKICJoeXN0ZXJlc2lzX3BwbSI6IG51bGwsCiAic2VyaWVzIjogbnVsbCwKICJmb3JtdWxhIjogewogICJhX1BhIjogMC4wLAogICJiIjogNy4zMDMyNjQyOTc3NjczMjllLTA2LAogICJjX3Blcl9QYSI6IDAuMCwKICAicmFuZ2VfUGEiOiBbCiAgIDMwMDI0LjczMDc1NDkxOSwKICAgMzQwMjc5Ljk0Njk0MDA4ODk0CiAgXQogfSwKICJtZXRob2RfYiI6IHsKICAicHJlc3N1cmVfUGEiOiBbCiAgIDMwMDI0Ljc0NjQ1Mjk5ODU1NSwKICAgNzAwNTguMDMwNjk1MjE0MzYsCiAgIDE0MDExNS41OTU5MTg1NDMxNCwKICAgMTkwMTU2LjM5MTAwNzI0MzYsCiAgIDI0MDE5Ny43MjQxOTEzNjM4NCwKICAgMzQwMjc5LjgzNjg3NjY3NgogIF0sCiAgImFyZWEiOiBbCiAgIDQ5MC4xNDI0NTUyNjc2MzMsCiAgIDQ5MC4xNDIwMDM2MzM4Mzc0LAogICA0OTAuMTQyMjEwNTA0NzE3NDcsCiAgIDQ5MC4xNDI0NjQyNTg0MjgyLAogICA0OTAuMTQyNDQzMDczOTg0LAogICA0OTAuMTQyNjE2OTM1NDg1NQogIF0sCiAgIlUiOiBbCiAgIDAuMDAzNjI4NzMwOTgyNDE0ODY1LAogICAwLjAwMzU4ODUwMjAxMDMxMDM1NSwKICAgMC4wMDM1ODE5ODc4Nzk1ODgwMDc1LAogICAwLjAwMzU4MDY3OTYzMjExNDY5NzYsCiAgIDAuMDAzNTc5OTg1MjA2MzUzNTg3LAogICAwLjAwMzU3OTQ3MDk4NTExMzQyODMKICBdLAogICJoeXN0ZXJlc2lzX1BhIjogWwogICBudWxsLAogICBudWxsLAogICBudWxsLAogICBudWxsLAogICBudWxsLAogICBudWxsCiAgXQogfSwKICJlc3RpbWF0b3JzIjogewogICJnbHMiOiB7CiAgICJBMCI6IDQ5MC4xNDIwODQ1NzgyMjQ3LAogICAidV9BMCI6IDAuMDAxNzg5OTIxODU0ODc5NjU2LAogICAibGFtYmRhIjogMy4xNzU3MzQxMjY0MzEwMzMzZS0wNiwKICAgInVfbGFtYmRhIjogMy4xNzU3MzQxMjY0MzEwMzM1ZS0wNywKICAgIm93bl91X0EwIjogbnVsbCwKICAgIm93bl91X2xhbWJkYSI6IG51bGwKICB9LAogICJvbHMiOiB7CiAgICJBMCI6IDQ5MC4xNDIxMDMzNzUzMDU5NiwKICAgInVfQTAiOiAwLjAwMTgwNjgyODQ3MjgzMzQzNTMsCiAgICJsYW1iZGEiOiAzLjE3NTczNDEyNjQzMTAzMzNlLTA2LAogICAidV9sYW1iZGEiOiAzLjE3NTczNDEyNjQzMTAzMzVlLTA3LAogICAib3duX3VfQTAiOiAwLjAwMDI0NDk2NzY0NjYwODQzMTI2LAogICAib3duX3VfbGFtYmRhIjogMC4wCiAgfSwKICAid2xzIjogewogICAiQTAiOiA0OTAuMTQyMDk4NTA1MTc5NDMsCiAgICJ1X0EwIjogMC4wMDE3OTI4OTQwOTExOTY0OTY3LAogICAibGFtYmRhIjogMy4xNzU3MzQxMjY0MzEwMzMzZS0wNiwKICAgInVfbGFtYmRhIjogMy4xNzU3MzQxMjY0MzEwMzM1ZS0wNywKICAgIm93bl91X0EwIjogMC4wMDAxMDUyODY2NTE5NzE3NzIxOSwKICAgIm93bl91X2xhbWJkYSI6IDAuMAogIH0sCiAgInd0bHMiOiB7CiAgICJBMCI6IDQ5MC4xNDIxMDAyMDA1OTAwNSwKICAgInVfQTAiOiAwLjAwMTc5MDA3OTczNTE2MjAwMjYsCiAgICJsYW1iZGEiOiAzLjE3NTczNDEyNjQzMTAzMzNlLTA2LAogICAidV9sYW1iZGEiOiAzLjE3NTczNDEyNjQzMTAzMzVlLTA3LAogICAib3duX3VfQTAiOiAwLjAwMDQyNTE3MDUxNDM4NzU3NDgsCiAgICJvd25fdV9sYW1iZGEiOiAwLjAKICB9LAogICJyYXRpbyI6IHsKICAgIkEwIjogNDkwLjE0MjA4NDI0OTk1OTcsCiAgICJ1X0EwIjogMC4wMDE3ODk4MTAxNzEzNjUzNzk4LAogICAibGFtYmRhIjogMy4xNzU3MzQxMjY0MzEwMzMzZS0wNiwKICAgInVfbGFtYmRhIjogMy4xNzU3MzQxMjY0MzEwMzM1ZS0wNywKICAgIm93bl91X0EwIjogMC4wMDE3MDEyMTY5NTIwNDk3MjY4LAogICAib3duX3VfbGFtYmRhIjogMy4xNzU3MzQxMjY0MzEwMzM1ZS0wNwogIH0sCiAgImxvYWQiOiB7CiAgICJBMCI6IDQ5MC4xNDIwODQ1NzgyODc4LAogICAidV9BMCI6IDAuMDAxNzg5OTIxODU0OTkyNzY1NSwKICAgImxhbWJkYSI6IDMuMTc1NzM0MTI2NDMxMDMzM2UtMDYsCiAgICJ1X2xhbWJkYSI6IDMuMTc1NzM0MTI2NDMxMDMzNWUtMDcsCiAgICJvd25fdV9BMCI6IG51bGwsCiAgICJvd25fdV9sYW1iZGEiOiBudWxsCiAgfSwKICAibG9hZC10YXJlIjogewogICAiQTAiOiA0OTAuMTQyMDkzMzI3NDk3NiwKICAgInVfQTAiOiAwLjAwMTc5MTE3NTM2NjU2NzQyNzgsCiAgICJsYW1iZGEiOiAzLjE3NTczNDEyNjQzMTAzMzNlLTA2LAogICAidV9sYW1iZGEiOiAzLjE3NTczNDEyNjQzMTAzMzVlLTA3LAogICAib3duX3VfQTAiOiBudWxsLAogICAib3duX3VfbGFtYmRhIjogbnVsbAogIH0sCiAgInAiOiB7CiAgICJBMCI6IDQ5MC4xNDIxMDMzNzUzMjI5LAogICAidV9BMCI6IDAuMDAxNzkwMTQ1MjQxNDIxNjUwNCwKICAgImxhbWJkYSI6IDMuMTc1NzM0MTI2NDMxMDMzM2UtMDYsCiAgICJ1X2xhbWJkYSI6IDMuMTc1NzM0MTI2NDMxMDMzNWUtMDcsCiAgICJvd25fdV9BMCI6IG51bGwsCiAgICJvd25fdV9sYW1iZGEiOiBudWxsCiAgfSwKICAicC1saW5lYXJpc2VkIjogewogICAiQTAiOiA0OTAuMTQyMTAzMzc1MjgzNzQsCiAgICJ1X0EwIjogMC4wMDE3OTAxNDUyNDE2OTg2MiwKICAgImxhbWJkYSI6IDMuMTc1NzM0MTI2NDMxMDMzM2UtMDYsCiAgICJ1X2xhbWJkYSI6IDMuMTc1NzM0MTI2NDMxMDMzNWUtMDcsCiAgICJvd25fdV9BMCI6IG51bGwsCiAgICJvd25fdV9sYW1iZGEiOiBudWxsCiAgfSwKICAiZGVsdGEtcCI6IHsKICAgIkEwIjogNDkwLjE0MTgwOTIxMjA1MzcsCiAgICJ1X0EwIjogMC4wMDE3OTYzODA4NzA4OTI2NzI2LAogICAibGFtYmRhIjogMy4xNzU3MzQxMjY0MzEwMzMzZS0wNiwKICAgInVfbGFtYmRhIjogMy4xNzU3MzQxMjY0MzEwMzM1ZS0wNywKICAgIm93bl91X0EwIjogbnVsbCwKICAgIm93bl91X2xhbWJkYSI6IG51bGwKICB9LAogICJnZHIiOiB7CiAgICJBMCI6IDQ5MC4xNDIwODQ1NzgyNjg5LAogICAidV9BMCI6IDAuMDAxNzg5OTIxODU0OTI0NzAyNywKICAgImxhbWJkYSI6IDMuMTc1NzM0MTI2NDMxMDMzM2UtMDYsCiAgICJ1X2xhbWJkYSI6IDMuMTc1NzM0MTI2NDMxMDMzNWUtMDcsCiAgICJvd25fdV9BMCI6IG51bGwsCiAgICJvd25fdV9sYW1iZGEiOiBudWxsCiAgfQogfSwKICJwcmlvcl9jaGVjayI6IHsKICAiZGlmZmVyZW5jZSI6IDIuNTQ2Mzg2NDc0MDc0MDY5NGUtMDUsCiAgInUiOiAwLjAwMDk3MzI4NzY0NDg4MDcwNjksCiAgIkVuIjogMC4wMTMwODEzNjY0NzcxNTM2OTIsCiAgImNoaTIiOiAwLjAwMDY4NDQ4ODU5NTYzODQwMjYsCiAgImRvZiI6IDEsCiAgInBfdmFsdWUiOiAwLjk3OTEyNzU0MDQ5NDU5MTkKIH0sCiAicG9zdGVyaW9yIjogewogICJBMCI6IHsKICAgInZhbHVlIjogNDkwLjE0MjA4NDU3ODIyNDcsCiAgICJ1IjogMC4wMDE3ODk5MjE4NTQ4Nzk2NTYzLAogICAidW5pdCI6ICJtbV4yIgogIH0sCiAgImxhbWJkYSI6IHsKICAgInZhbHVlIjogMy4xNzU3MzQxMjY0MzEwMzMzZS0wNiwKICAgInUiOiAzLjE3NTczNDEyNjQzMTAzMzVlLTA3LAogICAidW5pdCI6ICIxL01QYSIKICB9CiB9LAogImNhbGlicmF0aW9uIjogewogICJmbHVpZCI6ICJuaXRyb2dlbiIsCiAgImZsdWlkX2xhdyI6ICJnYXMiLAogICJhcmVhIjogIkEwIiwKICAicmVmZXJlbmNlIjogewogICAibmFtZSI6ICJSZWZlcmVuY2UgdW5pdCBmcm9tIGRpbWVuc2lvbnMgKGlsbHVzdHJhdGl2ZSB1bmNlcnRhaW50aWVzKSIsCiAgICJhcmVhIjogIkEwIiwKICAgInZhbHVlIjogOTgwLjUyNzEzODgxMjgwOAogIH0sCiAgInJlZmVyZW5jZV9sZXZlbCI6IG51bGwsCiAgImV4cGFuc2lvbl9zb3VyY2UiOiBudWxsCiB9LAogIm1ldGhvZF9hIjogewogICJncmF2aXR5IjogOS44MDY2NSwKICAiaW5kaWNhdGVkX1BhIjogWwogICAzMDAwMC4wLAogICA3MDAwMC4wLAogICAxNDAwMDAuMCwKICAgMTkwMDAwLjAsCiAgIDI0MDAwMC4wLAogICAzNDAwMDAuMAogIF0sCiAgInJlZmVyZW5jZV9QYSI6IFsKICAgMzAwMDcuMTY1NzEwODM4MzUsCiAgIDcwMDE3LjAzMTg5OTg0MjYyLAogICAxNDAwMzMuNTU2NTkwMjUyNywKICAgMTkwMDQ1LjEyMDYyMTMxMTY1LAogICAyNDAwNTcuMTIxNjA4OTkyNywKICAgMzQwMDgwLjU2ODQyNTQ1NzcKICBdLAogICJzX1BhIjogWwogICAwLjAyNTYyNjY0Mzc4MzQ3OTUyMiwKICAgMC4wMzk3NzQwNjY1NDc3NzQ3LAogICAwLjAzOTE1ODQ0MjM2OTgxNzM1LAogICAwLjAwNjM3MjI3NDQ3MzAxNjM5MSwKICAgMC4wMjQ2OTU3NDMwNTAxMDc4NTUsCiAgIDAuMDQyNDEyNTIxNjA2MTE0OTcKICBdLAogICJVX1BhIjogWwogICAwLjIyMjU5MTQxNTY2Njc2MjU1LAogICAwLjUwNjE4NTUxNTIzNjY0MzgsCiAgIDEuMDAxMDc1NDM3NjM2OTcyLAogICAxLjM1NDA3MjM2MTM3MjcwMDIsCiAgIDEuNzEwODA4NDQ3MTE0NTE2NCwKICAgMi40MjM5NzU3NzUyNDU1NTg0CiAgXQogfSwKICJ3YXJuaW5ncyI6IFtdLAogImlucHV0cyI6IFsKICB7CiAgICJuYW1lIjogImNyb3NzZmxvYXQudG9tbCIsCiAgICJzaGEyNTYiOiAiNTZkNzY1NjAwMTMwNzhhYzg1OWM5MjFmZDVmNTBjYzNlZDEyZTJjZTg0MDU3YjA1ZjkwZjE4MDg1MTA4NDBkZiIKICB9LAogIHsKICAgIm5hbWUiOiAib2JzZXJ2YXRpb25zLmNzdiIsCiAgICJzaGEyNTYiOiAiZWNhYTc3NDRmZmU3ZWZmNDcwNmMxYTg1OTE5OGNlNGE5YjljZmIwN2JiY2Q5NzE1ODM3ZWE5Y2Y4MzM1NTk5NyIKICB9LAogIHsKICAgIm5hbWUiOiAicmVmZXJlbmNlLmpzb24iLAogICAic2hhMjU2IjogImM5NDEzMzYxNWUyZmEwNTg2MGMwNjY4MGE4N2Q5MjQ5OTgzNjY4MTIzMzllZTI0NWQzMzg5YTIwNGIwNDgxOGQiCiAgfSwKICB7CiAgICJuYW1lIjogInJlZmVyZW5jZS1tYXNzZXMuY3N2IiwKICAgInNoYTI1NiI6ICJkZmE5ZGZkNDllMWNmZTFhZjI4YmU3N2RhZGMwYWRmNWVmYzhhYzNlOGNhYjIwZGViZTVlYWQyN2YxNzUxMGQyIgogIH0sCiAgewogICAibmFtZSI6ICJ0ZXN0Lmpzb24iLAogICAic2hhMjU2IjogIjc4NTUwNTgwZDU4MTk4ODliMjMxMjFlMjYwOTI1ZTcxYjdkNzRiMzFiZTJmZDczZTNhMjc3MTA4ZGNkMjYwM2QiCiAgfSwKICB7CiAgICJuYW1lIjogInRlc3QtbWFzc2VzLmNzdiIsCiAgICJzaGEyNTYiOiAiZmI2ZjVhYjFiOWJhMGM5MDM1Y2JjZTdmMDk3NjczMTE4ZDBhNDk2ZDYzZTc0MmExYjQ4MzM2MmQ5MDNiNmM4YiIKICB9CiBdLAogInRhYmxlcyI6IFsKICB7CiAgICJpbnB1dCI6ICJvYnNlcnZhdGlvbnMuY3N2IiwKICAgImZvcm0iOiAiVVRGLTggdGV4dCB3aXRoIGNvbW1hcyIsCiAgICJyb3dzIjogIjE4IChyb3dzIDMgdG8gMjApIiwKICAgImNvbHVtbnMiOiBbCiAgICB7CiAgICAgImhlYWRlciI6ICJyZWZlcmVuY2UgcGllY2VzIiwKICAgICAicm9sZSI6ICJyZWZlcmVuY2UgcGllY2VzIiwKICAgICAidW5pdCI6ICIiCiAgICB9LAogICAgewogICAgICJoZWFkZXIiOiAicmVmZXJlbmNlIHRyaW0gKGcpIiwKICAgICAicm9sZSI6ICJyZWZlcmVuY2UgdHJpbSIsCiAgICAgInVuaXQiOiAiZyIKICAgIH0sCiAgICB7CiAgICAgImhlYWRlciI6ICJyZWZlcmVuY2UgdGVtcGVyYXR1cmUgKGRlZ0MpIiwKICAgICAicm9sZSI6ICJyZWZlcmVuY2UgdGVtcGVyYXR1cmUiLAogICAgICJ1bml0IjogImRlZ0MiCiAgICB9LAogICAgewogICAgICJoZWFkZXIiOiAidGVzdCBwaWVjZXMiLAogICAgICJyb2xlIjogInRlc3QgcGllY2VzIiwKICAgICAidW5pdCI6ICIiCiAgICB9LAogICAgewogICAgICJoZWFkZXIiOiAidGVzdCB0ZW1wZXJhdHVyZSAoZGVnQykiLAogICAgICJyb2xlIjogInRlc3QgdGVtcGVyYXR1cmUiLAogICAgICJ1bml0IjogImRlZ0MiCiAgICB9LAogICAgewogICAgICJoZWFkZXIiOiAiaW5kaWNhdGVkIHByZXNzdXJlIChrUGEpIiwKICAgICAicm9sZSI6ICJpbmRpY2F0ZWQgcHJlc3N1cmUiLAogICAgICJ1bml0IjogImtQYSIKICAgIH0sCiAgICB7CiAgICAgImhlYWRlciI6ICJhaXIgcHJlc3N1cmUgKGtQYSkiLAogICAgICJyb2xlIjogImFpciBwcmVzc3VyZSIsCiAgICAgInVuaXQiOiAia1BhIgogICAgfSwKICAgIHsKICAgICAiaGVhZGVyIjogImFpciB0ZW1wZXJhdHVyZSAoZGVnQykiLAogICAgICJyb2xlIjogImFpciB0ZW1wZXJhdHVyZSIsCiAgICAgInVuaXQiOiAiZGVnQyIKICAgIH0sCiAgICB7CiAgICAgImhlYWRlciI6ICJodW1pZGl0eSAoJSkiLAogICAgICJyb2xlIjogImh1bWlkaXR5IiwKICAgICAidW5pdCI6ICIlIgogICAgfQogICBdLAogICAibGVmdF9vdXQiOiBbCiAgICAiMSByb3cocykgYWJvdmUgdGhlIGhlYWRlciIKICAgXQogIH0sCiAgewogICAiaW5wdXQiOiAicmVmZXJlbmNlLW1hc3Nlcy5jc3YiLAogICAiZm9ybSI6ICJVVEYtOCB0ZXh0IHdpdGggY29tbWFzIiwKICAgInJvd3MiOiAiMTEgKHJvd3MgMyB0byAxMykiLAogICAiY29sdW1ucyI6IFsKICAgIHsKICAgICAiaGVhZGVyIjogInBpZWNlIiwKICAgICAicm9sZSI6ICJwaWVjZSIsCiAgICAgInVuaXQiOiAiIgogICAgfSwKICAgIHsKICAgICAiaGVhZGVyIjogIm1hc3MgKGtnKSIsCiAgICAgInJvbGUiOiAibWFzcyIsCiAgICAgInVuaXQiOiAia2ciCiAgICB9LAogICAgewogICAgICJoZWFkZXIiOiAidSBtYXNzIChtZykiLAogICAgICJyb2xlIjogInUgbWFzcyIsCiAgICAgInVuaXQiOiAibWciCiAgICB9LAogICAgewogICAgICJoZWFkZXIiOiAiZGVuc2l0eSAoa2cvbV4zKSIsCiAgICAgInJvbGUiOiAiZGVuc2l0eSIsCiAgICAgInVuaXQiOiAia2cvbV4zIgogICAgfQogICBdLAogICAibGVmdF9vdXQiOiBbCiAgICAiMSByb3cocykgYWJvdmUgdGhlIGhlYWRlciIKICAgXQogIH0sCiAgewogICAiaW5wdXQiOiAidGVzdC1tYXNzZXMuY3N2IiwKICAgImZvcm0iOiAiVVRGLTggdGV4dCB3aXRoIGNvbW1hcyIsCiAgICJyb3dzIjogIjExIChyb3dzIDMgdG8gMTMpIiwKICAgImNvbHVtbnMiOiBbCiAgICB7CiAgICAgImhlYWRlciI6ICJwaWVjZSIsCiAgICAgInJvbGUiOiAicGllY2UiLAogICAgICJ1bml0IjogIiIKICAgIH0sCiAgICB7CiAgICAgImhlYWRlciI6ICJtYXNzIChrZykiLAogICAgICJyb2xlIjogIm1hc3MiLAogICAgICJ1bml0IjogImtnIgogICAgfSwKICAgIHsKICAgICAiaGVhZGVyIjogInUgbWFzcyAobWcpIiwKICAgICAicm9sZSI6ICJ1IG1hc3MiLAogICAgICJ1bml0IjogIm1nIgogICAgfSwKICAgIHsKICAgICAiaGVhZGVyIjogImRlbnNpdHkgKGtnL21eMykiLAogICAgICJyb2xlIjogImRlbnNpdHkiLAogICAgICJ1bml0IjogImtnL21eMyIKICAgIH0KICAgXSwKICAgImxlZnRfb3V0IjogWwogICAgIjEgcm93KHMpIGFib3ZlIHRoZSBoZWFkZXIiCiAgIF0KICB9CiBdLAogImVycm9ycyI6IFsKICB7CiAgICJpZCI6ICIjYzc0YWE5YzZmOWQwMmFlNC9jb21wb25lbnRbMV0iLAogICAibmFtZSI6ICJzZW5zaXRpdml0eSIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwsCiAgICJhbGlhc2VzIjogWwogICAgIiM5YTExYTNhNTA4ZjRjOGQwL2NvbXBvbmVudFsxXSIKICAgXSwKICAgInBhcnQiOiAiIiwKICAgInBvc2l0aW9ucyI6IFsKICAgIDAuMCwKICAgIDEuMCwKICAgIDIuMCwKICAgIDMuMCwKICAgIDQuMCwKICAgIDUuMCwKICAgIDYuMCwKICAgIDcuMCwKICAgIDguMCwKICAgIDkuMCwKICAgIDEwLjAsCiAgICAxMS4wLAogICAgMTIuMCwKICAgIDEzLjAsCiAgICAxNC4wLAogICAgMTUuMCwKICAgIDE2LjAsCiAgICAxNy4wCiAgIF0sCiAgICJsZW5ndGgiOiAwLjAKICB9LAogIHsKICAgImlkIjogIiNjNzRhYTljNmY5ZDAyYWU0L2NvbXBvbmVudFsyXSIsCiAgICJuYW1lIjogInJlZmVyZW5jZSB0aGVybW9tZXRlciIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwsCiAgICJhbGlhc2VzIjogWwogICAgIiM5YTExYTNhNTA4ZjRjOGQwL2NvbXBvbmVudFsyXSIKICAgXQogIH0sCiAgewogICAiaWQiOiAiZXhhbXBsZS1sYWIvdGhlcm1vbWV0ZXItMiIsCiAgICJuYW1lIjogInRlc3QgdGhlcm1vbWV0ZXIiLAogICAiZGlzdHJpYnV0aW9uIjogIm5vcm1hbCIsCiAgICJkb2YiOiBudWxsCiAgfSwKICB7CiAgICJpZCI6ICIjYzc0YWE5YzZmOWQwMmFlNC9oZWlnaHRfZGlmZmVyZW5jZSIsCiAgICJuYW1lIjogImhlaWdodCBkaWZmZXJlbmNlIiwKICAgImRpc3RyaWJ1dGlvbiI6ICJub3JtYWwiLAogICAiZG9mIjogbnVsbCwKICAgImFsaWFzZXMiOiBbCiAgICAiIzlhMTFhM2E1MDhmNGM4ZDAvaGVpZ2h0X2RpZmZlcmVuY2UiCiAgIF0KICB9LAogIHsKICAgImlkIjogImV4YW1wbGUtbGFiL2dyYXZpdHkiLAogICAibmFtZSI6ICJncmF2aXR5IiwKICAgImRpc3RyaWJ1dGlvbiI6ICJub3JtYWwiLAogICAiZG9mIjogbnVsbAogIH0sCiAgewogICAiaWQiOiAiQ0lQTS0yMDA3IiwKICAgIm5hbWUiOiAiYWlyIGRlbnNpdHkgZm9ybXVsYSIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwKICB9LAogIHsKICAgImlkIjogImV4YW1wbGUtY21tL3NpemUiLAogICAibmFtZSI6ICJyZWZlcmVuY2UgYXJlYTogQ01NIHNpemUgZXJyb3IiLAogICAiZGlzdHJpYnV0aW9uIjogIm5vcm1hbCIsCiAgICJkb2YiOiBudWxsCiAgfSwKICB7CiAgICJpZCI6ICIjNmFlZTIxNTRmOGJhZjE3Yy9jb21wb25lbnRbMl0iLAogICAibmFtZSI6ICJyZWZlcmVuY2UgYXJlYTogcHJvYmluZyIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwsCiAgICJhbGlhc2VzIjogWwogICAgIiM5NTNjODRjODU0M2VkZDc0L2NvbXBvbmVudFsyXSIKICAgXSwKICAgInBhcnQiOiAicGlzdG9uIiwKICAgInBvc2l0aW9ucyI6IFsKICAgIDAuMCwKICAgIDAuMDAwNCwKICAgIDAuMDAxNSwKICAgIDAuMDA1NSwKICAgIDAuMDEwNSwKICAgIDAuMDE1NSwKICAgIDAuMDIwNSwKICAgIDAuMDI1NSwKICAgIDAuMDMwNSwKICAgIDAuMDM1NSwKICAgIDAuMDM5LAogICAgMC4wMzk2LAogICAgMC4wNAogICBdLAogICAibGVuZ3RoIjogMC4wCiAgfSwKICB7CiAgICJpZCI6ICIjNmFlZTIxNTRmOGJhZjE3Yy9jb21wb25lbnRbMl0iLAogICAibmFtZSI6ICJyZWZlcmVuY2UgYXJlYTogcHJvYmluZyIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwsCiAgICJhbGlhc2VzIjogWwogICAgIiM5NTNjODRjODU0M2VkZDc0L2NvbXBvbmVudFsyXSIKICAgXSwKICAgInBhcnQiOiAiY3lsaW5kZXIiLAogICAicG9zaXRpb25zIjogWwogICAgMC4wLAogICAgMC4wMDA0LAogICAgMC4wMDE1LAogICAgMC4wMDU1LAogICAgMC4wMTA1LAogICAgMC4wMTU1LAogICAgMC4wMjA1LAogICAgMC4wMjU1LAogICAgMC4wMzA1LAogICAgMC4wMzU1LAogICAgMC4wMzksCiAgICAwLjAzOTYsCiAgICAwLjA0CiAgIF0sCiAgICJsZW5ndGgiOiAwLjAKICB9LAogIHsKICAgImlkIjogIiM2YWVlMjE1NGY4YmFmMTdjL2Rpc2NyZXRpc2F0aW9uIiwKICAgIm5hbWUiOiAicmVmZXJlbmNlIGFyZWE6IGRpc2NyZXRpc2F0aW9uIiwKICAgImRpc3RyaWJ1dGlvbiI6ICJub3JtYWwiLAogICAiZG9mIjogbnVsbCwKICAgImFsaWFzZXMiOiBbCiAgICAiIzk1M2M4NGM4NTQzZWRkNzQvZGlzY3JldGlzYXRpb24iLAogICAgIiM1NmRmZGRiZTIzNGU1N2FjKzIwMDAzNzcxOTk2ZDY4NmYvZGlzY3JldGlzYXRpb24iCiAgIF0sCiAgICJwYXJ0IjogIiIsCiAgICJwb3NpdGlvbnMiOiBbCiAgICAwLjAsCiAgICAxLjAKICAgXSwKICAgImxlbmd0aCI6IDAuMAogIH0sCiAgewogICAiaWQiOiAiIzZhZWUyMTU0ZjhiYWYxN2MvZWxhc3RpYy5mYWN0b3IiLAogICAibmFtZSI6ICJyZWZlcmVuY2UgYXJlYTogTGFtXHUwMGU5J3MgYXNzdW1wdGlvbnMiLAogICAiZGlzdHJpYnV0aW9uIjogIm5vcm1hbCIsCiAgICJkb2YiOiBudWxsLAogICAiYWxpYXNlcyI6IFsKICAgICIjOTUzYzg0Yzg1NDNlZGQ3NC9lbGFzdGljLmZhY3RvciIKICAgXQogIH0sCiAgewogICAiaWQiOiAiZXhhbXBsZS9jYXJiaWRlIiwKICAgIm5hbWUiOiAicGlzdG9uIGV4cGFuc2lvbiArIGN5bGluZGVyIGV4cGFuc2lvbiIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwKICB9LAogIHsKICAgImlkIjogIiNjNzRhYTljNmY5ZDAyYWU0L3JlZmVyZW5jZSBtYXNzZXMvbWFzcyIsCiAgICJuYW1lIjogInJlZmVyZW5jZSBtYXNzZXMiLAogICAiZGlzdHJpYnV0aW9uIjogIm5vcm1hbCIsCiAgICJkb2YiOiBudWxsLAogICAiYWxpYXNlcyI6IFsKICAgICIjOWExMWEzYTUwOGY0YzhkMC9yZWZlcmVuY2UgbWFzc2VzL21hc3MiCiAgIF0KICB9LAogIHsKICAgImlkIjogIiNjNzRhYTljNmY5ZDAyYWU0L3JlZmVyZW5jZSBtYXNzZXMvbWFzcy9wIiwKICAgIm5hbWUiOiAicmVmZXJlbmNlIG1hc3NlcyIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwsCiAgICJhbGlhc2VzIjogWwogICAgIiM5YTExYTNhNTA4ZjRjOGQwL3JlZmVyZW5jZSBtYXNzZXMvbWFzcy9wIgogICBdCiAgfSwKICB7CiAgICJpZCI6ICIjYzc0YWE5YzZmOWQwMmFlNC9yZWZlcmVuY2UgbWFzc2VzL21hc3MvMSIsCiAgICJuYW1lIjogInJlZmVyZW5jZSBtYXNzZXMiLAogICAiZGlzdHJpYnV0aW9uIjogIm5vcm1hbCIsCiAgICJkb2YiOiBudWxsLAogICAiYWxpYXNlcyI6IFsKICAgICIjOWExMWEzYTUwOGY0YzhkMC9yZWZlcmVuY2UgbWFzc2VzL21hc3MvMSIKICAgXQogIH0sCiAgewogICAiaWQiOiAiI2M3NGFhOWM2ZjlkMDJhZTQvcmVmZXJlbmNlIG1hc3Nlcy9tYXNzLzIiLAogICAibmFtZSI6ICJyZWZlcmVuY2UgbWFzc2VzIiwKICAgImRpc3RyaWJ1dGlvbiI6ICJub3JtYWwiLAogICAiZG9mIjogbnVsbCwKICAgImFsaWFzZXMiOiBbCiAgICAiIzlhMTFhM2E1MDhmNGM4ZDAvcmVmZXJlbmNlIG1hc3Nlcy9tYXNzLzIiCiAgIF0KICB9LAogIHsKICAgImlkIjogIiNjNzRhYTljNmY5ZDAyYWU0L3JlZmVyZW5jZSBtYXNzZXMvbWFzcy8zIiwKICAgIm5hbWUiOiAicmVmZXJlbmNlIG1hc3NlcyIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwsCiAgICJhbGlhc2VzIjogWwogICAgIiM5YTExYTNhNTA4ZjRjOGQwL3JlZmVyZW5jZSBtYXNzZXMvbWFzcy8zIgogICBdCiAgfSwKICB7CiAgICJpZCI6ICIjYzc0YWE5YzZmOWQwMmFlNC9yZWZlcmVuY2UgbWFzc2VzL21hc3MvNCIsCiAgICJuYW1lIjogInJlZmVyZW5jZSBtYXNzZXMiLAogICAiZGlzdHJpYnV0aW9uIjogIm5vcm1hbCIsCiAgICJkb2YiOiBudWxsLAogICAiYWxpYXNlcyI6IFsKICAgICIjOWExMWEzYTUwOGY0YzhkMC9yZWZlcmVuY2UgbWFzc2VzL21hc3MvNCIKICAgXQogIH0sCiAgewogICAiaWQiOiAiI2M3NGFhOWM2ZjlkMDJhZTQvcmVmZXJlbmNlIG1hc3Nlcy9tYXNzLzUiLAogICAibmFtZSI6ICJyZWZlcmVuY2UgbWFzc2VzIiwKICAgImRpc3RyaWJ1dGlvbiI6ICJub3JtYWwiLAogICAiZG9mIjogbnVsbCwKICAgImFsaWFzZXMiOiBbCiAgICAiIzlhMTFhM2E1MDhmNGM4ZDAvcmVmZXJlbmNlIG1hc3Nlcy9tYXNzLzUiCiAgIF0KICB9LAogIHsKICAgImlkIjogIiNjNzRhYTljNmY5ZDAyYWU0L3JlZmVyZW5jZSBtYXNzZXMvbWFzcy82IiwKICAgIm5hbWUiOiAicmVmZXJlbmNlIG1hc3NlcyIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwsCiAgICJhbGlhc2VzIjogWwogICAgIiM5YTExYTNhNTA4ZjRjOGQwL3JlZmVyZW5jZSBtYXNzZXMvbWFzcy82IgogICBdCiAgfSwKICB7CiAgICJpZCI6ICIjYzc0YWE5YzZmOWQwMmFlNC9yZWZlcmVuY2UgbWFzc2VzL21hc3MvNyIsCiAgICJuYW1lIjogInJlZmVyZW5jZSBtYXNzZXMiLAogICAiZGlzdHJpYnV0aW9uIjogIm5vcm1hbCIsCiAgICJkb2YiOiBudWxsLAogICAiYWxpYXNlcyI6IFsKICAgICIjOWExMWEzYTUwOGY0YzhkMC9yZWZlcmVuY2UgbWFzc2VzL21hc3MvNyIKICAgXQogIH0sCiAgewogICAiaWQiOiAiI2M3NGFhOWM2ZjlkMDJhZTQvcmVmZXJlbmNlIG1hc3Nlcy9tYXNzLzgiLAogICAibmFtZSI6ICJyZWZlcmVuY2UgbWFzc2VzIiwKICAgImRpc3RyaWJ1dGlvbiI6ICJub3JtYWwiLAogICAiZG9mIjogbnVsbCwKICAgImFsaWFzZXMiOiBbCiAgICAiIzlhMTFhM2E1MDhmNGM4ZDAvcmVmZXJlbmNlIG1hc3Nlcy9tYXNzLzgiCiAgIF0KICB9LAogIHsKICAgImlkIjogIiNjNzRhYTljNmY5ZDAyYWU0L3JlZmVyZW5jZSBtYXNzZXMvbWFzcy85IiwKICAgIm5hbWUiOiAicmVmZXJlbmNlIG1hc3NlcyIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwsCiAgICJhbGlhc2VzIjogWwogICAgIiM5YTExYTNhNTA4ZjRjOGQwL3JlZmVyZW5jZSBtYXNzZXMvbWFzcy85IgogICBdCiAgfSwKICB7CiAgICJpZCI6ICIjYzc0YWE5YzZmOWQwMmFlNC9yZWZlcmVuY2UgbWFzc2VzL21hc3MvMTAiLAogICAibmFtZSI6ICJyZWZlcmVuY2UgbWFzc2VzIiwKICAgImRpc3RyaWJ1dGlvbiI6ICJub3JtYWwiLAogICAiZG9mIjogbnVsbCwKICAgImFsaWFzZXMiOiBbCiAgICAiIzlhMTFhM2E1MDhmNGM4ZDAvcmVmZXJlbmNlIG1hc3Nlcy9tYXNzLzEwIgogICBdCiAgfSwKICB7CiAgICJpZCI6ICJleGFtcGxlLWxhYi9zZXQtMi9tYXNzIiwKICAgIm5hbWUiOiAidGVzdCBtYXNzZXMiLAogICAiZGlzdHJpYnV0aW9uIjogIm5vcm1hbCIsCiAgICJkb2YiOiBudWxsCiAgfSwKICB7CiAgICJpZCI6ICJleGFtcGxlLWxhYi9zZXQtMi9tYXNzL3AiLAogICAibmFtZSI6ICJ0ZXN0IG1hc3NlcyIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwKICB9LAogIHsKICAgImlkIjogImV4YW1wbGUtbGFiL3NldC0yL21hc3MvMSIsCiAgICJuYW1lIjogInRlc3QgbWFzc2VzIiwKICAgImRpc3RyaWJ1dGlvbiI6ICJub3JtYWwiLAogICAiZG9mIjogbnVsbAogIH0sCiAgewogICAiaWQiOiAiZXhhbXBsZS1sYWIvc2V0LTIvbWFzcy8yIiwKICAgIm5hbWUiOiAidGVzdCBtYXNzZXMiLAogICAiZGlzdHJpYnV0aW9uIjogIm5vcm1hbCIsCiAgICJkb2YiOiBudWxsCiAgfSwKICB7CiAgICJpZCI6ICJleGFtcGxlLWxhYi9zZXQtMi9tYXNzLzMiLAogICAibmFtZSI6ICJ0ZXN0IG1hc3NlcyIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwKICB9LAogIHsKICAgImlkIjogImV4YW1wbGUtbGFiL3NldC0yL21hc3MvNCIsCiAgICJuYW1lIjogInRlc3QgbWFzc2VzIiwKICAgImRpc3RyaWJ1dGlvbiI6ICJub3JtYWwiLAogICAiZG9mIjogbnVsbAogIH0sCiAgewogICAiaWQiOiAiZXhhbXBsZS1sYWIvc2V0LTIvbWFzcy81IiwKICAgIm5hbWUiOiAidGVzdCBtYXNzZXMiLAogICAiZGlzdHJpYnV0aW9uIjogIm5vcm1hbCIsCiAgICJkb2YiOiBudWxsCiAgfSwKICB7CiAgICJpZCI6ICJleGFtcGxlLWxhYi9zZXQtMi9tYXNzLzYiLAogICAibmFtZSI6ICJ0ZXN0IG1hc3NlcyIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwKICB9LAogIHsKICAgImlkIjogImV4YW1wbGUtbGFiL3NldC0yL21hc3MvNyIsCiAgICJuYW1lIjogInRlc3QgbWFzc2VzIiwKICAgImRpc3RyaWJ1dGlvbiI6ICJub3JtYWwiLAogICAiZG9mIjogbnVsbAogIH0sCiAgewogICAiaWQiOiAiZXhhbXBsZS1sYWIvc2V0LTIvbWFzcy84IiwKICAgIm5hbWUiOiAidGVzdCBtYXNzZXMiLAogICAiZGlzdHJpYnV0aW9uIjogIm5vcm1hbCIsCiAgICJkb2YiOiBudWxsCiAgfSwKICB7CiAgICJpZCI6ICJleGFtcGxlLWxhYi9zZXQtMi9tYXNzLzkiLAogICAibmFtZSI6ICJ0ZXN0IG1hc3NlcyIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwKICB9LAogIHsKICAgImlkIjogImV4YW1wbGUtbGFiL3NldC0yL21hc3MvMTAiLAogICAibmFtZSI6ICJ0ZXN0IG1hc3NlcyIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwKICB9LAogIHsKICAgImlkIjogIiM2MWI2NGFmY2I2ODVlZTQzL2VsYXN0aWMuZmFjdG9yIiwKICAgIm5hbWUiOiAicHJpb3I6IExhbVx1MDBlOSdzIGFzc3VtcHRpb25zIiwKICAgImRpc3RyaWJ1dGlvbiI6ICJub3JtYWwiLAogICAiZG9mIjogbnVsbCwKICAgImFsaWFzZXMiOiBbCiAgICAiI2QyMmVkMDUzZmZmMGUzMzMvZWxhc3RpYy5mYWN0b3IiCiAgIF0KICB9LAogIHsKICAgImlkIjogIiNjNzRhYTljNmY5ZDAyYWU0L3NjYXR0ZXIgKHR5cGUgQSkiLAogICAibmFtZSI6ICJzY2F0dGVyICh0eXBlIEEpIiwKICAgImRpc3RyaWJ1dGlvbiI6ICJub3JtYWwiLAogICAiZG9mIjogMTcsCiAgICJhbGlhc2VzIjogWwogICAgIiM5YTExYTNhNTA4ZjRjOGQwL3NjYXR0ZXIgKHR5cGUgQSkiCiAgIF0sCiAgICJwYXJ0IjogIiIsCiAgICJwb3NpdGlvbnMiOiBbCiAgICAwLjAsCiAgICAxLjAsCiAgICAyLjAsCiAgICAzLjAsCiAgICA0LjAsCiAgICA1LjAsCiAgICA2LjAsCiAgICA3LjAsCiAgICA4LjAsCiAgICA5LjAsCiAgICAxMC4wLAogICAgMTEuMCwKICAgIDEyLjAsCiAgICAxMy4wLAogICAgMTQuMCwKICAgIDE1LjAsCiAgICAxNi4wLAogICAgMTcuMAogICBdLAogICAibGVuZ3RoIjogMC4wCiAgfSwKICB7CiAgICJpZCI6ICJleGFtcGxlLWNtbS9zaXplIiwKICAgIm5hbWUiOiAiQ01NIHNpemUgZXJyb3IiLAogICAiZGlzdHJpYnV0aW9uIjogIm5vcm1hbCIsCiAgICJkb2YiOiBudWxsCiAgfSwKICB7CiAgICJpZCI6ICIjNjFiNjRhZmNiNjg1ZWU0My9jb21wb25lbnRbMl0iLAogICAibmFtZSI6ICJwcmlvcjogcHJvYmluZyIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwsCiAgICJhbGlhc2VzIjogWwogICAgIiNkMjJlZDA1M2ZmZjBlMzMzL2NvbXBvbmVudFsyXSIKICAgXSwKICAgInBhcnQiOiAicGlzdG9uIiwKICAgInBvc2l0aW9ucyI6IFsKICAgIDAuMCwKICAgIDAuMDAyLAogICAgMC4wMDQsCiAgICAwLjAwNiwKICAgIDAuMDA4LAogICAgMC4wMSwKICAgIDAuMDEyLAogICAgMC4wMTQsCiAgICAwLjAxNiwKICAgIDAuMDE4LAogICAgMC4wMiwKICAgIDAuMDIyLAogICAgMC4wMjQsCiAgICAwLjAyNiwKICAgIDAuMDI4LAogICAgMC4wMywKICAgIDAuMDMyLAogICAgMC4wMzQsCiAgICAwLjAzNiwKICAgIDAuMDM4LAogICAgMC4wNAogICBdLAogICAibGVuZ3RoIjogMC4wCiAgfSwKICB7CiAgICJpZCI6ICIjNjFiNjRhZmNiNjg1ZWU0My9jb21wb25lbnRbMl0iLAogICAibmFtZSI6ICJwcmlvcjogcHJvYmluZyIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwsCiAgICJhbGlhc2VzIjogWwogICAgIiNkMjJlZDA1M2ZmZjBlMzMzL2NvbXBvbmVudFsyXSIKICAgXSwKICAgInBhcnQiOiAiY3lsaW5kZXIiLAogICAicG9zaXRpb25zIjogWwogICAgMC4wLAogICAgMC4wMDIsCiAgICAwLjAwNCwKICAgIDAuMDA2LAogICAgMC4wMDgsCiAgICAwLjAxLAogICAgMC4wMTIsCiAgICAwLjAxNCwKICAgIDAuMDE2LAogICAgMC4wMTgsCiAgICAwLjAyLAogICAgMC4wMjIsCiAgICAwLjAyNCwKICAgIDAuMDI2LAogICAgMC4wMjgsCiAgICAwLjAzLAogICAgMC4wMzIsCiAgICAwLjAzNCwKICAgIDAuMDM2LAogICAgMC4wMzgsCiAgICAwLjA0CiAgIF0sCiAgICJsZW5ndGgiOiAwLjAKICB9LAogIHsKICAgImlkIjogIiM2MWI2NGFmY2I2ODVlZTQzL2Rpc2NyZXRpc2F0aW9uIiwKICAgIm5hbWUiOiAicHJpb3I6IGRpc2NyZXRpc2F0aW9uIiwKICAgImRpc3RyaWJ1dGlvbiI6ICJub3JtYWwiLAogICAiZG9mIjogbnVsbCwKICAgImFsaWFzZXMiOiBbCiAgICAiI2QyMmVkMDUzZmZmMGUzMzMvZGlzY3JldGlzYXRpb24iLAogICAgIiMzNmRiOTlmZWE1M2MzZDJmKzNmZjBkZWFmYjVkYzY5YjAvZGlzY3JldGlzYXRpb24iCiAgIF0sCiAgICJwYXJ0IjogIiIsCiAgICJwb3NpdGlvbnMiOiBbCiAgICAwLjAsCiAgICAxLjAKICAgXSwKICAgImxlbmd0aCI6IDAuMAogIH0sCiAgewogICAiaWQiOiAiZXhhbXBsZS9jYXJiaWRlIiwKICAgIm5hbWUiOiAicHJpb3I6IHBpc3RvbiBleHBhbnNpb24gKyBjeWxpbmRlciBleHBhbnNpb24iLAogICAiZGlzdHJpYnV0aW9uIjogIm5vcm1hbCIsCiAgICJkb2YiOiBudWxsCiAgfQogXSwKICJxdWFudGl0aWVzIjogewogICJBMCI6IHsKICAgInZhbHVlIjogNDkwLjE0MjA4NDU3ODIyNDcsCiAgICJ1IjogMC4wMDE3ODk5MjE4NTQ4Nzk2NTYzLAogICAidW5pdCI6ICJtbV4yIiwKICAgImNvbnRyaWJ1dGlvbnMiOiBbCiAgICB7CiAgICAgImVycm9yIjogMCwKICAgICAic2lnbmVkIjogWwogICAgICAtNi4yNjM1ODc0OTkyOTE5NTFlLTA3LAogICAgICAtMS40NjE1MDk0OTg2NTA3Nzk1ZS0wNiwKICAgICAgLTIuOTIzMDE1NDM5NTM3ODAwN2UtMDYsCiAgICAgIC0zLjk2NjkzOTc2MTU3Njg0OGUtMDYsCiAgICAgIC01LjAxMDg2ODk3NjMzOTk3NmUtMDYsCiAgICAgIC03LjA5ODczMzU2MTM0NTYxN2UtMDYsCiAgICAgIC02LjI2MzU5MzM2MjkyMTM2NmUtMDcsCiAgICAgIC0xLjQ2MTUxMjg2NDAzNjQ1MDZlLTA2LAogICAgICAtMi45MjMwMTg2NzEyODQxMjY1ZS0wNiwKICAgICAgLTMuOTY2OTM4MTQ4Mzc0MDE3ZS0wNiwKICAgICAgLTUuMDEwODczMTY1MTUxNzk3ZS0wNiwKICAgICAgLTcuMDk4NzMwNjkyOTAyMDIxZS0wNiwKICAgICAgLTYuMjYzNjAwMTU0Mzk4OTc0ZS0wNywKICAgICAgLTEuNDYxNTE1MjEyODg4OTYxN2UtMDYsCiAgICAgIC0yLjkyMzAxNzMyODczMzc3M2UtMDYsCiAgICAgIC0zLjk2NjkzNTY5OTA5ODQ2MWUtMDYsCiAgICAgIC01LjAxMDg4MTA3NzY3NTI2NmUtMDYsCiAgICAgIC03LjA5ODczNzA5ODcyMjY3M2UtMDYKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDEsCiAgICAgInNpZ25lZCI6IFsKICAgICAgOC44MjkwMTgxNDA0ODEwMjhlLTA1CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyLAogICAgICJzaWduZWQiOiBbCiAgICAgIC04LjgyMjUzNDgxMzE2MzA4ZS0wNQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMywKICAgICAic2lnbmVkIjogWwogICAgICAtMi43MjUyMjMyMzAwMDA0NDFlLTA1CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiA0LAogICAgICJzaWduZWQiOiBbCiAgICAgIC03Ljk1NDQ2Mjg3MTI0NDcwOWUtMTAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDUsCiAgICAgInNpZ25lZCI6IFsKICAgICAgNi41MTUxNzk1NDM0MDU5MDJlLTA5CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiA2LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMDAxNjY0NjMyOTM1NjgxMzg2MgogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogNywKICAgICAic2lnbmVkIjogWwogICAgICA2LjAwMjA2NTczMjY0ODM1MWUtMDcsCiAgICAgIDIuMzQxNzI3NzAyMjA4NDAxM2UtMDYsCiAgICAgIDguMDk2Nzc1MDY3NTQ4OTI2ZS0wNiwKICAgICAgNS4wNjIyOTk1MDA4OTc3NDY0ZS0wNSwKICAgICAgNi4yNDkzNjgyNDc3NTc5OGUtMDUsCiAgICAgIDYuMDY0MDI4MTQwNDY3NDUzNWUtMDUsCiAgICAgIDQuOTU1ODUyMDQ2MjE4MTRlLTA1LAogICAgICA1LjAzNDM5OTM2MTEzMjc0M2UtMDUsCiAgICAgIDUuMjMxODQxODYxMTIxODQ1ZS0wNSwKICAgICAgMy45MzU2OTQ1NDM3ODc2MzY0ZS0wNSwKICAgICAgMS4wMjgzOTkxNTczMTk2MTVlLTA1LAogICAgICAyLjkwODI0NjU1OTA5NDU4ZS0wNiwKICAgICAgMS4xMjA4MjQxOTMyMDkzNTk0ZS0wNgogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogOCwKICAgICAic2lnbmVkIjogWwogICAgICAtMS40NjQ3NzMzNDc5MDY2MjU4ZS0wNywKICAgICAgLTUuNjMwNTE0NTQ0MTM3NjI0ZS0wNywKICAgICAgLTEuOTI1MDE1OTg4NzAyMDc1M2UtMDYsCiAgICAgIDcuNzQ3Nzc3ODk2NTU3MTU0ZS0wNiwKICAgICAgNS40NTIxODUxOTY3MDAyMzdlLTA1LAogICAgICA5LjMwOTM0NDE0NzQ3MzQ3MWUtMDUsCiAgICAgIDAuMDAwMTE5Nzk3NzUyNTQ4MTY0NTEsCiAgICAgIDguMzM2NDQ5Njk1NzM3MjVlLTA1LAogICAgICA2LjQ2OTcxMTU4MzE1OTg1OWUtMDUsCiAgICAgIDIuMjEyNTk5OTU2MjEyMTAyZS0wNSwKICAgICAgLTkuMzEzNjEzMjA2NDEzOTM0ZS0wNywKICAgICAgLTkuNzQ5ODkwODI4NDk2MjJlLTA4LAogICAgICAtNS41MTcyMDcyMzgyNjEwMzU3ZS0wOAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogOSwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAwMDE0Nzg3MzI3Mjg4NzM0NzQsCiAgICAgIDAuMDAwMTUzNjIyNTIzMzE3MzI5MgogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMTAsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMy4wMDk2NjEyMzU2NTEwMzE1ZS0wNQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMTEsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMS40NTYzMjEzOTI0MzUzNTg0ZS0wNgogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMTIsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTAuMDAwMzkxNTk0OTg3Mzg1MTU1OTQKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDEzLAogICAgICJzaWduZWQiOiBbCiAgICAgIC01LjIwMTM2OTQ4NDQ0ODExNjZlLTA2CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxNCwKICAgICAic2lnbmVkIjogWwogICAgICAtMS4wNjY5NDc1ODY1NTM0NmUtMDUKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDE1LAogICAgICJzaWduZWQiOiBbCiAgICAgIC0xLjAzNTI1NjA3ODY5NDcyMDVlLTA1CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxNiwKICAgICAic2lnbmVkIjogWwogICAgICAtMS4wMzUyNTYwNzg2OTQ3MjA1ZS0wNQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMTcsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTkuNjEzMDg4NTU4OTk0MjA4ZS0wNgogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMTgsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTIuNDAzMjcyMTM5NzQ4NTUxN2UtMDUKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDE5LAogICAgICJzaWduZWQiOiBbCiAgICAgIC0yLjAzMzUzNzAyNTUzOTI0MjdlLTA1CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyMCwKICAgICAic2lnbmVkIjogWwogICAgICAtMS41MzE3NTU0MjM1ODg4NjJlLTA1CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyMSwKICAgICAic2lnbmVkIjogWwogICAgICAtOC45NzkyNTMzMzYyODA4ODhlLTA2CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyMiwKICAgICAic2lnbmVkIjogWwogICAgICAtOC45NzkyNTMzMzYyODA4ODhlLTA2CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyMywKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDI0LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMDAwMzkyMTEzMjA2NzgyOTE5OAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjUsCiAgICAgInNpZ25lZCI6IFsKICAgICAgNS4zMzYwNTEwNTQ4MTA1OThlLTA2CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyNiwKICAgICAic2lnbmVkIjogWwogICAgICAxLjA2NzIxMDIxMDk2MjExOTZlLTA1CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyNywKICAgICAic2lnbmVkIjogWwogICAgICAxLjAzNTUxMDkwNzk2NDQwOTllLTA1CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyOCwKICAgICAic2lnbmVkIjogWwogICAgICAxLjAzNTUxMDkwNzk2NDQwOTllLTA1CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyOSwKICAgICAic2lnbmVkIjogWwogICAgICA5LjYxNTQ1NDY0MTA0MjEyNmUtMDYKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDMwLAogICAgICJzaWduZWQiOiBbCiAgICAgIDIuNDAzODYzNjYwMjYwNTMyZS0wNQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzEsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMi4wMzQwMzcxODM3MzcxNzhlLTA1CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAzMiwKICAgICAic2lnbmVkIjogWwogICAgICAxLjUzMjEzMjMyNzU5OTEzNTZlLTA1CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAzMywKICAgICAic2lnbmVkIjogWwogICAgICA4Ljk4MTQ2Mjg2Mjk2NTI4ZS0wNgogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzQsCiAgICAgInNpZ25lZCI6IFsKICAgICAgOC45ODE0NjI4NjI5NjUyOGUtMDYKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDM1LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzYsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTQuMTg4MzgwNTMyMzEyNjAyZS0wNQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzcsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMAogICAgIF0KICAgIH0KICAgXQogIH0sCiAgImxhbWJkYSI6IHsKICAgInZhbHVlIjogMy4xNzU3MzQxMjY0MzEwMzMzZS0wNiwKICAgInUiOiAzLjE3NTczNDEyNjQzMTAzMzVlLTA3LAogICAidW5pdCI6ICIxL01QYSIsCiAgICJjb250cmlidXRpb25zIjogWwogICAgewogICAgICJlcnJvciI6IDAsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMSwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDIsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAzLAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogNCwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDUsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiA2LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogNywKICAgICAic2lnbmVkIjogWwogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDgsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiA5LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMCwKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxMCwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDExLAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMTIsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxMywKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDE0LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMTUsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxNiwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDE3LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMTgsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxOSwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDIwLAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjEsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyMiwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDIzLAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjQsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyNSwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDI2LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjcsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyOCwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDI5LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzAsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAzMSwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDMyLAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzMsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAzNCwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDM1LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzYsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMy4xNzU3MzQxMjY0MzEwMzM1ZS0wNwogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzcsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMAogICAgIF0KICAgIH0KICAgXQogIH0sCiAgInBvc3RlcmlvciBBMCI6IHsKICAgInZhbHVlIjogNDkwLjE0MjA4NDU3ODIyNDcsCiAgICJ1IjogMC4wMDE3ODk5MjE4NTQ4Nzk2NTYzLAogICAidW5pdCI6ICJtbV4yIiwKICAgImNvbnRyaWJ1dGlvbnMiOiBbCiAgICB7CiAgICAgImVycm9yIjogMCwKICAgICAic2lnbmVkIjogWwogICAgICAtNi4yNjM1ODc0OTkyOTE5NTFlLTA3LAogICAgICAtMS40NjE1MDk0OTg2NTA3Nzk1ZS0wNiwKICAgICAgLTIuOTIzMDE1NDM5NTM3ODAwN2UtMDYsCiAgICAgIC0zLjk2NjkzOTc2MTU3Njg0OGUtMDYsCiAgICAgIC01LjAxMDg2ODk3NjMzOTk3NmUtMDYsCiAgICAgIC03LjA5ODczMzU2MTM0NTYxN2UtMDYsCiAgICAgIC02LjI2MzU5MzM2MjkyMTM2NmUtMDcsCiAgICAgIC0xLjQ2MTUxMjg2NDAzNjQ1MDZlLTA2LAogICAgICAtMi45MjMwMTg2NzEyODQxMjY1ZS0wNiwKICAgICAgLTMuOTY2OTM4MTQ4Mzc0MDE3ZS0wNiwKICAgICAgLTUuMDEwODczMTY1MTUxNzk3ZS0wNiwKICAgICAgLTcuMDk4NzMwNjkyOTAyMDIxZS0wNiwKICAgICAgLTYuMjYzNjAwMTU0Mzk4OTc0ZS0wNywKICAgICAgLTEuNDYxNTE1MjEyODg4OTYxN2UtMDYsCiAgICAgIC0yLjkyMzAxNzMyODczMzc3M2UtMDYsCiAgICAgIC0zLjk2NjkzNTY5OTA5ODQ2MWUtMDYsCiAgICAgIC01LjAxMDg4MTA3NzY3NTI2NmUtMDYsCiAgICAgIC03LjA5ODczNzA5ODcyMjY3M2UtMDYKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDEsCiAgICAgInNpZ25lZCI6IFsKICAgICAgOC44MjkwMTgxNDA0ODEwMjhlLTA1CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyLAogICAgICJzaWduZWQiOiBbCiAgICAgIC04LjgyMjUzNDgxMzE2MzA4ZS0wNQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMywKICAgICAic2lnbmVkIjogWwogICAgICAtMi43MjUyMjMyMzAwMDA0NDFlLTA1CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiA0LAogICAgICJzaWduZWQiOiBbCiAgICAgIC03Ljk1NDQ2Mjg3MTI0NDcwOWUtMTAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDUsCiAgICAgInNpZ25lZCI6IFsKICAgICAgNi41MTUxNzk1NDM0MDU5MDJlLTA5CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAzOCwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAwMTY2NDYzMjkzNTY4MTM4NjIKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDcsCiAgICAgInNpZ25lZCI6IFsKICAgICAgNi4wMDIwNjU3MzI2NDgzNTFlLTA3LAogICAgICAyLjM0MTcyNzcwMjIwODQwMTNlLTA2LAogICAgICA4LjA5Njc3NTA2NzU0ODkyNmUtMDYsCiAgICAgIDUuMDYyMjk5NTAwODk3NzQ2NGUtMDUsCiAgICAgIDYuMjQ5MzY4MjQ3NzU3OThlLTA1LAogICAgICA2LjA2NDAyODE0MDQ2NzQ1MzVlLTA1LAogICAgICA0Ljk1NTg1MjA0NjIxODE0ZS0wNSwKICAgICAgNS4wMzQzOTkzNjExMzI3NDNlLTA1LAogICAgICA1LjIzMTg0MTg2MTEyMTg0NWUtMDUsCiAgICAgIDMuOTM1Njk0NTQzNzg3NjM2NGUtMDUsCiAgICAgIDEuMDI4Mzk5MTU3MzE5NjE1ZS0wNSwKICAgICAgMi45MDgyNDY1NTkwOTQ1OGUtMDYsCiAgICAgIDEuMTIwODI0MTkzMjA5MzU5NGUtMDYKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDgsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTEuNDY0NzczMzQ3OTA2NjI1OGUtMDcsCiAgICAgIC01LjYzMDUxNDU0NDEzNzYyNGUtMDcsCiAgICAgIC0xLjkyNTAxNTk4ODcwMjA3NTNlLTA2LAogICAgICA3Ljc0Nzc3Nzg5NjU1NzE1NGUtMDYsCiAgICAgIDUuNDUyMTg1MTk2NzAwMjM3ZS0wNSwKICAgICAgOS4zMDkzNDQxNDc0NzM0NzFlLTA1LAogICAgICAwLjAwMDExOTc5Nzc1MjU0ODE2NDUxLAogICAgICA4LjMzNjQ0OTY5NTczNzI1ZS0wNSwKICAgICAgNi40Njk3MTE1ODMxNTk4NTllLTA1LAogICAgICAyLjIxMjU5OTk1NjIxMjEwMmUtMDUsCiAgICAgIC05LjMxMzYxMzIwNjQxMzkzNGUtMDcsCiAgICAgIC05Ljc0OTg5MDgyODQ5NjIyZS0wOCwKICAgICAgLTUuNTE3MjA3MjM4MjYxMDM1N2UtMDgKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDksCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wMDAxNDc4NzMyNzI4ODczNDc0LAogICAgICAwLjAwMDE1MzYyMjUyMzMxNzMyOTIKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDEwLAogICAgICJzaWduZWQiOiBbCiAgICAgIDMuMDA5NjYxMjM1NjUxMDMxNWUtMDUKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDExLAogICAgICJzaWduZWQiOiBbCiAgICAgIDEuNDU2MzIxMzkyNDM1MzU4NGUtMDYKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDEyLAogICAgICJzaWduZWQiOiBbCiAgICAgIC0wLjAwMDM5MTU5NDk4NzM4NTE1NTk0CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxMywKICAgICAic2lnbmVkIjogWwogICAgICAtNS4yMDEzNjk0ODQ0NDgxMTY2ZS0wNgogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMTQsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTEuMDY2OTQ3NTg2NTUzNDZlLTA1CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxNSwKICAgICAic2lnbmVkIjogWwogICAgICAtMS4wMzUyNTYwNzg2OTQ3MjA1ZS0wNQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMTYsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTEuMDM1MjU2MDc4Njk0NzIwNWUtMDUKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDE3LAogICAgICJzaWduZWQiOiBbCiAgICAgIC05LjYxMzA4ODU1ODk5NDIwOGUtMDYKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDE4LAogICAgICJzaWduZWQiOiBbCiAgICAgIC0yLjQwMzI3MjEzOTc0ODU1MTdlLTA1CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxOSwKICAgICAic2lnbmVkIjogWwogICAgICAtMi4wMzM1MzcwMjU1MzkyNDI3ZS0wNQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjAsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTEuNTMxNzU1NDIzNTg4ODYyZS0wNQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjEsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTguOTc5MjUzMzM2MjgwODg4ZS0wNgogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjIsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTguOTc5MjUzMzM2MjgwODg4ZS0wNgogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjMsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyNCwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAwMDM5MjExMzIwNjc4MjkxOTgKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDI1LAogICAgICJzaWduZWQiOiBbCiAgICAgIDUuMzM2MDUxMDU0ODEwNTk4ZS0wNgogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjYsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMS4wNjcyMTAyMTA5NjIxMTk2ZS0wNQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjcsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMS4wMzU1MTA5MDc5NjQ0MDk5ZS0wNQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjgsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMS4wMzU1MTA5MDc5NjQ0MDk5ZS0wNQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjksCiAgICAgInNpZ25lZCI6IFsKICAgICAgOS42MTU0NTQ2NDEwNDIxMjZlLTA2CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAzMCwKICAgICAic2lnbmVkIjogWwogICAgICAyLjQwMzg2MzY2MDI2MDUzMmUtMDUKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDMxLAogICAgICJzaWduZWQiOiBbCiAgICAgIDIuMDM0MDM3MTgzNzM3MTc4ZS0wNQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzIsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMS41MzIxMzIzMjc1OTkxMzU2ZS0wNQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzMsCiAgICAgInNpZ25lZCI6IFsKICAgICAgOC45ODE0NjI4NjI5NjUyOGUtMDYKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDM0LAogICAgICJzaWduZWQiOiBbCiAgICAgIDguOTgxNDYyODYyOTY1MjhlLTA2CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAzNSwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDM2LAogICAgICJzaWduZWQiOiBbCiAgICAgIC00LjE4ODM4MDUzMjMxMjYwMmUtMDUKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDM3LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDM5LAogICAgICJzaWduZWQiOiBbCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDQwLAogICAgICJzaWduZWQiOiBbCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAsCiAgICAgIC0wLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDQxLAogICAgICJzaWduZWQiOiBbCiAgICAgIC0wLjAsCiAgICAgIC0wLjAKICAgICBdCiAgICB9CiAgIF0KICB9LAogICJwb3N0ZXJpb3IgbGFtYmRhIjogewogICAidmFsdWUiOiAzLjE3NTczNDEyNjQzMTAzMzNlLTA2LAogICAidSI6IDMuMTc1NzM0MTI2NDMxMDMzNWUtMDcsCiAgICJ1bml0IjogIjEvTVBhIiwKICAgImNvbnRyaWJ1dGlvbnMiOiBbCiAgICB7CiAgICAgImVycm9yIjogMCwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxLAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMiwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDMsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiA0LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogNSwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDM4LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogNywKICAgICAic2lnbmVkIjogWwogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDgsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiA5LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMCwKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxMCwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDExLAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMTIsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxMywKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDE0LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMTUsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxNiwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDE3LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMTgsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxOSwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDIwLAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjEsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyMiwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDIzLAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjQsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyNSwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDI2LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjcsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyOCwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDI5LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzAsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAzMSwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDMyLAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzMsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAzNCwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDM1LAogICAgICJzaWduZWQiOiBbCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzYsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMy4xNzU3MzQxMjY0MzEwMzM1ZS0wNwogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzcsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzksCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogNDAsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMCwKICAgICAgLTAuMAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogNDEsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTAuMCwKICAgICAgLTAuMAogICAgIF0KICAgIH0KICAgXQogIH0sCiAgInJhdGlvIjogewogICAidmFsdWUiOiAwLjQ5OTg3NjEwMjUzMzY1NzE2LAogICAidSI6IDUuODU5MTk0NDI0NDg5MTI5ZS0wNywKICAgInVuaXQiOiAiMSIsCiAgICJjb250cmlidXRpb25zIjogWwogICAgewogICAgICJlcnJvciI6IDAsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTYuMzg3OTc5NzQyMDc1OTkxZS0xMCwKICAgICAgLTEuNDkwNTM0NDY5NDY5NDgzN2UtMDksCiAgICAgIC0yLjk4MTA2NTMxMDUxOTUwMDRlLTA5LAogICAgICAtNC4wNDU3MjE1MzU0Mzg0NzVlLTA5LAogICAgICAtNS4xMTAzODI3NTAyNDg5OTVlLTA5LAogICAgICAtNy4yMzk3MTE0NTc1OTQ2ODJlLTA5LAogICAgICAtNi4zODc5ODU3MjIxNTQ2NDhlLTEwLAogICAgICAtMS40OTA1Mzc5MDE2OTAzMTQ1ZS0wOSwKICAgICAgLTIuOTgxMDY4NjA2NDQ2OTY0ZS0wOSwKICAgICAgLTQuMDQ1NzE5ODkwMTk4MTA2ZS0wOSwKICAgICAgLTUuMTEwMzg3MDIyMjQ4ODc3ZS0wOSwKICAgICAgLTcuMjM5NzA4NTMyMTg0OTg4ZS0wOSwKICAgICAgLTYuMzg3OTkyNjQ4NTA4MTc3ZS0xMCwKICAgICAgLTEuNDkwNTQwMjk3MTkwMDU5OGUtMDksCiAgICAgIC0yLjk4MTA2NzIzNzIzNDExOTRlLTA5LAogICAgICAtNC4wNDU3MTczOTIyODA5NTZlLTA5LAogICAgICAtNS4xMTAzOTUwOTE5MTE3NzJlLTA5LAogICAgICAtNy4yMzk3MTUwNjUyMjI1NzZlLTA5CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxLAogICAgICJzaWduZWQiOiBbCiAgICAgIDkuMDA0MzU4NzY4ODY2ODQ3ZS0wOAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMiwKICAgICAic2lnbmVkIjogWwogICAgICAtOC45OTc3NDY2ODUzNjQ3MDRlLTA4CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAzLAogICAgICJzaWduZWQiOiBbCiAgICAgIC0yLjc3OTM0NTAyOTk2MDE2NzJlLTA4CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiA0LAogICAgICJzaWduZWQiOiBbCiAgICAgIC04LjExMjQzNTE5NTcwMDY3OWUtMTMKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDUsCiAgICAgInNpZ25lZCI6IFsKICAgICAgNi42NDQ1NjgyOTk1NTE4OTNlLTEyCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiA2LAogICAgICJzaWduZWQiOiBbCiAgICAgIDQuMzgwNTY1OTE2NDgyOTAxZS0xMwogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogNywKICAgICAic2lnbmVkIjogWwogICAgICAxLjU3OTQ3NDAxMDMzMTQ4ODVlLTE2LAogICAgICA2LjE2MjM3NTEwNTM0MzM1M2UtMTYsCiAgICAgIDIuMTMwNzA3Mzg1MTkwMTk1ZS0xNSwKICAgICAgMS4zMzIxNjk3NjQ4MTkzZS0xNCwKICAgICAgMS42NDQ1NTI5MjEwNjY1NDA1ZS0xNCwKICAgICAgMS41OTU3Nzk3MzAzMTg3NDQ0ZS0xNCwKICAgICAgMS4zMDQxNTc1Nzc5MjUzMjI0ZS0xNCwKICAgICAgMS4zMjQ4Mjc3MDEwOTk2MDA5ZS0xNCwKICAgICAgMS4zNzY3ODU2OTUzNjI2NTkzZS0xNCwKICAgICAgMS4wMzU2OTc5NjE2ODIzMjA0ZS0xNCwKICAgICAgMi43MDYyODQ0OTIzMjk2NjQzZS0xNSwKICAgICAgNy42NTMxOTgxODYyNjIwMTVlLTE2LAogICAgICAyLjk0OTUwNTY1NTg4NjAyNzNlLTE2CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiA4LAogICAgICJzaWduZWQiOiBbCiAgICAgIC0zLjg1NDYyNTI4Njk4NDQ5ZS0xNywKICAgICAgLTEuNDgxNjk4NDMyOTcwMDI1N2UtMTYsCiAgICAgIC01LjA2NTc3NzExMDI1NDk1NmUtMTYsCiAgICAgIDIuMDM4ODY3MDEyMzU3ODk2M2UtMTUsCiAgICAgIDEuNDM0NzcwMTYwOTYyMzMxNWUtMTQsCiAgICAgIDIuNDQ5ODAxMDg0NTIzMTg2ZS0xNCwKICAgICAgMy4xNTI1Mzg1NTg1ODE2MTQ1ZS0xNCwKICAgICAgMi4xOTM3Nzg5Nzg0Njk4NDRlLTE0LAogICAgICAxLjcwMjUzNzM4NDY4MDk3OTJlLTE0LAogICAgICA1LjgyMjU2ODkwMzU2MDg4OWUtMTUsCiAgICAgIC0yLjQ1MDkyNDUwNjIyMzY0NDdlLTE2LAogICAgICAtMi41NjU3MzMxNzQ3OTM3Njc1ZS0xNywKICAgICAgLTEuNDUxODgxMDQxNTM4NjA1NGUtMTcKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDksCiAgICAgInNpZ25lZCI6IFsKICAgICAgMy44OTEzNjAxMDA3Mzc3MDgzZS0xNCwKICAgICAgNC4wNDI2NTQ1NDQ5NzI3NmUtMTQKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDEwLAogICAgICJzaWduZWQiOiBbCiAgICAgIDMuMDY5NDMxODU2MTA4NTc5ZS0wOAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMTEsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMS40ODUyNDMzMjk2MjIyOTYyZS0wOQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMTIsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTMuOTkzNzE5MDA5NzQ5MDUyNGUtMDcKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDEzLAogICAgICJzaWduZWQiOiBbCiAgICAgIC01LjMwNDY2NjUxOTIyMTI1OGUtMDkKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDE0LAogICAgICJzaWduZWQiOiBbCiAgICAgIC0xLjA4ODEzNjcyMTg5MTU0MDJlLTA4CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxNSwKICAgICAic2lnbmVkIjogWwogICAgICAtMS4wNTU4MTU4MzM4NjY4NDllLTA4CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxNiwKICAgICAic2lnbmVkIjogWwogICAgICAtMS4wNTU4MTU4MzM4NjY4NDllLTA4CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxNywKICAgICAic2lnbmVkIjogWwogICAgICAtOS44MDQwMDA0OTk4MDYwOTRlLTA5CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxOCwKICAgICAic2lnbmVkIjogWwogICAgICAtMi40NTEwMDAxMjQ5NTE1MjNlLTA4CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAxOSwKICAgICAic2lnbmVkIjogWwogICAgICAtMi4wNzM5MjIyMjUxNDI0NzQ2ZS0wOAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjAsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTEuNTYyMTc1NDQ5MjYyMzg4ZS0wOAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjEsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTkuMTU3NTc3NTczMTc0MjUzZS0wOQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjIsCiAgICAgInNpZ25lZCI6IFsKICAgICAgLTkuMTU3NTc3NTczMTc0MjUzZS0wOQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjMsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyNCwKICAgICAic2lnbmVkIjogWwogICAgICAzLjk5OTAwNDExOTk0Mzg3NGUtMDcKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDI1LAogICAgICJzaWduZWQiOiBbCiAgICAgIDUuNDQyMDIyODA5NTU4NjY3ZS0wOQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjYsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMS4wODg0MDQ1NjE5MTE3MzM1ZS0wOAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMjcsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMS4wNTYwNzU3MjM5Mzk4NTRlLTA4CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAyOCwKICAgICAic2lnbmVkIjogWwogICAgICAxLjA1NjA3NTcyMzkzOTg1NGUtMDgKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDI5LAogICAgICJzaWduZWQiOiBbCiAgICAgIDkuODA2NDEzNTcxMjU5NDU3ZS0wOQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzAsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMi40NTE2MDMzOTI4MTQ4NjQ3ZS0wOAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzEsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMi4wNzQ0MzIzMTYyNzQyMTFlLTA4CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAzMiwKICAgICAic2lnbmVkIjogWwogICAgICAxLjU2MjU1OTgzODQyOTU1NTRlLTA4CiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAzMywKICAgICAic2lnbmVkIjogWwogICAgICA5LjE1OTgzMDk4MDEzOTY4MWUtMDkKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDM0LAogICAgICJzaWduZWQiOiBbCiAgICAgIDkuMTU5ODMwOTgwMTM5NjgxZS0wOQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzUsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wCiAgICAgXQogICAgfSwKICAgIHsKICAgICAiZXJyb3IiOiAzNiwKICAgICAic2lnbmVkIjogWwogICAgICAtNC4yNzE1NjAwMjc3ODY0NDU1ZS0wOAogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMzcsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMCwKICAgICAgMC4wLAogICAgICAwLjAsCiAgICAgIDAuMAogICAgIF0KICAgIH0KICAgXQogIH0sCiAgImV4cGFuc2lvbiI6IHsKICAgInZhbHVlIjogOWUtMDYsCiAgICJ1IjogNGUtMDcsCiAgICJ1bml0IjogIjEvSyIsCiAgICJjb250cmlidXRpb25zIjogWwogICAgewogICAgICJlcnJvciI6IDQyLAogICAgICJzaWduZWQiOiBbCiAgICAgIDRlLTA3CiAgICAgXQogICAgfQogICBdCiAgfSwKICAibW9sYXIgbWFzcyI6IHsKICAgInZhbHVlIjogMC4wMjgwMTM0LAogICAidSI6IDAuMCwKICAgInVuaXQiOiAia2cvbW9sIiwKICAgImNvbnRyaWJ1dGlvbnMiOiBbXQogIH0KIH0KfQo=</dcc:dataBase64>
            </dcc:byteData>
          </dcc:data>
        </dcc:result>
      </dcc:results>
    </dcc:measurementResult>
  </dcc:measurementResults>
</dcc:digitalCalibrationCertificate>
